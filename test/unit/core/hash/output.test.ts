import assert from 'node:assert/strict';
import { formatDigest } from '../../../../src/core/hash/output';

const md5OfAbc = Buffer.from('900150983cd24fb0d6963f7d28e17f72', 'hex');

describe('formatDigest', () => {
  it("writes what Python's base64 and int.from_bytes write", () => {
    const expected = {
      hex: '900150983cd24fb0d6963f7d28e17f72',
      base64: 'kAFQmDzST7DWlj99KOF/cg==',
      base64url: 'kAFQmDzST7DWlj99KOF_cg',
      base32: 'SAAVBGB42JH3BVUWH56SRYL7OI======',
      signed: '-148866708576779697295343134153845407886',
      unsigned: '191415658344158766168031473277922803570',
    };
    for (const [output, text] of Object.entries(expected)) {
      assert.equal(formatDigest(md5OfAbc, { output }), text);
      assert.equal(formatDigest(md5OfAbc, { output, length: 5 }), text.slice(0, 5));
    }
  });

  it('pads base32 as RFC 4648 does', () => {
    const written = ['f', 'fo', 'foo', 'foob', 'fooba'].map((text) =>
      formatDigest(Buffer.from(text), { output: 'base32' }),
    );
    assert.deepEqual(written, ['MY======', 'MZXQ====', 'MZXW6===', 'MZXW6YQ=', 'MZXW6YTB']);
  });

  it('gives base62 a fixed width', () => {
    const base62 = (hex) => formatDigest(Buffer.from(hex, 'hex'), { output: 'base62' });
    const written = ['00000000', '0000000a', '0000003d', '0000003e', 'ffffffff'].map(base62);
    assert.deepEqual(written, ['000000', '00000A', '00000z', '000010', '4gfFC3']);
    assert.equal(base62('00'.repeat(32)).length, 43);
  });

  it('refuses a length that is not within the digest', () => {
    for (const length of [33, 0, -1, 1.5, NaN, '8', null]) {
      assert.throws(() => formatDigest(md5OfAbc, { length }), {
        code: 'bad-option',
        message: /from 1 to 32/,
      });
    }
  });

  it('allows a decimal length by the width of the digest, not by its value', () => {
    const seven = Uint8Array.of(0, 0, 0, 7);
    assert.equal(formatDigest(seven, { output: 'unsigned', length: 10 }), '7');
    assert.equal(formatDigest(seven, { output: 'signed', length: 11 }), '7');
    assert.throws(() => formatDigest(seven, { output: 'unsigned', length: 11 }), { code: 'bad-option' });
  });
});
