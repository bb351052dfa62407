import assert from 'node:assert/strict';
import fc from 'fast-check';
import { crc32, md5, sha1, sha256 } from 'hash-wasm';
import { ALGORITHMS, findAlgorithm } from '../../../../src/core/hash/algorithms';
import { toHex, toUnsigned } from '../../../../src/core/hash/output';

/** From RFC 1321, FIPS 180 and the check values of the CRC catalogue. */
const PUBLISHED = {
  md5: ['abc', '900150983cd24fb0d6963f7d28e17f72'],
  sha1: ['abc', 'a9993e364706816aba3e25717850c26c9cd0d89d'],
  sha256: ['abc', 'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad'],
  crc32: ['123456789', 'cbf43926'],
  'crc16-xmodem': ['123456789', '31c3'],
};

const INDEPENDENT = { md5, sha1, sha256, crc32 };

const anyBytes = fc.uint8Array({ maxLength: 300, size: 'max' });
const SEEDED = { seed: 1, numRuns: 50 };

describe('ALGORITHMS', () => {
  for (const { name, bits, hashRange, load } of ALGORITHMS) {
    it(`${name} gives its published value`, async () => {
      const [text, expected] = PUBLISHED[name];
      const digest = (await load()).digest(Buffer.from(text));
      assert.equal(toHex(digest), expected);
      assert.equal(digest.length * 8, bits);
    });

    it(`${name} gives one digest, whole or in parts`, async () => {
      const hasher = await load();
      const property = fc.property(anyBytes, anyBytes, (head, tail) => {
        const whole = Buffer.concat([head, tail]);
        const stream = hasher.stream();
        stream.update(head);
        const digest = hasher.digest(whole);
        stream.update(tail);
        assert.equal(toHex(stream.digest()), toHex(digest));
        if (!hashRange) return;
        const padded = Buffer.concat([tail, whole, head]);
        assert.equal(BigInt(hashRange(padded, tail.length, tail.length + whole.length)), toUnsigned(digest));
      });
      fc.assert(property, SEEDED);
    });
  }

  for (const [name, other] of Object.entries(INDEPENDENT)) {
    it(`${name} agrees with hash-wasm`, async () => {
      const hasher = await findAlgorithm(name).load();
      const property = fc.asyncProperty(anyBytes, async (bytes) => {
        assert.equal(toHex(hasher.digest(bytes)), await other(bytes));
      });
      await fc.assert(property, SEEDED);
    });
  }
});

describe('findAlgorithm', () => {
  it('finds each algorithm by name and by label', () => {
    for (const algorithm of ALGORITHMS) {
      assert.equal(findAlgorithm(algorithm.name.toUpperCase()), algorithm);
      assert.equal(findAlgorithm(algorithm.label), algorithm);
    }
  });

  it('lists the near names, or else all', () => {
    assert.throws(() => findAlgorithm('sha265'), {
      code: 'unknown-algorithm',
      message: /did you mean sha256/,
    });
    assert.throws(() => findAlgorithm('crc'), { message: /did you mean crc32.*crc16-xmodem/ });
    for (const name of ['whirlpool', '', 'constructor', null, 5]) {
      assert.throws(() => findAlgorithm(name), { code: 'unknown-algorithm', message: /use md5, sha1/ });
    }
  });
});
