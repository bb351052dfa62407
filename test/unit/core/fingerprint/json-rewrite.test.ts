import assert from 'node:assert/strict';
import fc from 'fast-check';
import {
  dumpsLikePython,
  readJsonValue,
  stringifyLikeJavaScript,
} from '../../../../src/core/fingerprint/json-rewrite';

describe('rewriting JSON', () => {
  it('writes what JSON.stringify writes', () => {
    const examples = [
      ['{"b":1,"4294967295":1,"10":1e999,"4294967294":-0,"9":1.0,"b":"\\ud800","__proto__":{}}', 2],
    ];
    const property = fc.property(fc.json(), fc.constantFrom(undefined, 0, 2, 12, '\t'), (text, indent) => {
      const written = stringifyLikeJavaScript(readJsonValue(text), { sortKeys: false, indent });
      assert.equal(written, JSON.stringify(JSON.parse(text), null, indent));
    });
    fc.assert(property, { seed: 1, examples });
  });

  it('sorts integer-like keys as text', () => {
    assert.equal(
      stringifyLikeJavaScript(readJsonValue('{"9":1,"10":2}'), { sortKeys: true }),
      '{"10":2,"9":1}',
    );
  });

  it('gives nothing where the real program would fail', () => {
    const options = { sortKeys: true, ensureAscii: false, separators: [',', ':'] };
    for (const text of ['hello', '', '{1}', "[b'a']", '[1,']) assert.equal(readJsonValue(text), undefined);
    assert.equal(stringifyLikeJavaScript(readJsonValue('[NaN]'), options), undefined);
    assert.equal(dumpsLikePython(readJsonValue("{1: 1, 'a': 2}"), options), undefined);
    assert.equal(dumpsLikePython(readJsonValue('"\\ud800"'), options), undefined);
    assert.equal(dumpsLikePython(readJsonValue('"\\u00e9"'), options), '"é"');
  });
});
