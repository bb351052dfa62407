import assert from 'node:assert/strict';
import { parseLiteral } from '../../../../src/core/python/literal';
import { reprBytes, reprFloat, reprString } from '../../../../src/core/python/repr';

// Each text is what CPython 3.13 prints for its own value.
describe('repr', () => {
  it('prints a str as Python does', () => {
    for (const text of [
      "''",
      `"it's"`,
      `'\\'"'`,
      "'\\t\\n\\r\\\\\\x00\\x7f\\xa0\\xad é'",
      "'\\u200b\\u2028😀\\U0010ffff'",
      "'\\ud83d\\ude00'",
    ]) {
      assert.equal(reprString(parseLiteral(text)), text);
    }
    assert.equal(reprString('\ud800😀'), "'\\ud800😀'");
  });

  it('prints bytes as Python does', () => {
    assert.equal(reprBytes("'\n\xe9~"), `b"'\\n\\xe9~"`);
    assert.equal(reprBytes(Uint8Array.of(0, 34, 39, 92)), `b'\\x00"\\'\\\\'`);
  });

  it('prints a float as Python does', () => {
    for (const text of [
      '0.0',
      '-0.0',
      '1.5',
      '0.0001',
      '1e-05',
      '1.5e-07',
      '9999999999999998.0',
      '1e+16',
      '5e-324',
      '-inf',
      'nan',
    ]) {
      assert.equal(reprFloat(parseLiteral(text).value), text);
    }
  });
});
