import assert from 'node:assert/strict';
import { decodePythonString } from '../../../../src/core/python/strings';

describe('decodePythonString', () => {
  for (const [literal, value, isBytes = false] of [
    ["'é'", 'é'],
    [String.raw`"\a\b\f\n\r\t\v\\\'\"\q"`, '\x07\b\f\n\r\t\v\\\'"\\q'],
    [String.raw`U'\x41\101\0\u00e9\U0001f600\777'`, 'AA\0é😀\u01ff'],
    [String.raw`b'\xff\u0041\N\777'`, '\xff\\u0041\\N\xff', true],
    [String.raw`Rb'\n\''`, "\\n\\'", true],
    ["'''a'b\r\nc\\\r\nd'''", "a'b\ncd"],
    ["f'{{a}}'", '{a}'],
    ["''", ''],
  ]) {
    it(`reads ${JSON.stringify(literal)}`, () =>
      assert.deepEqual(decodePythonString(literal), { isBytes, value }));
  }

  for (const literal of [
    "'a",
    "'a' 'b'",
    "'a\nb'",
    "'a\\'",
    "f'{a}'",
    "b'é'",
    "'\\x4'",
    "'\\U00110000'",
    "'\\N{X}'",
    "x'a'",
    'a',
  ]) {
    it(`gives nothing for ${JSON.stringify(literal)}`, () =>
      assert.equal(decodePythonString(literal), undefined));
  }
});
