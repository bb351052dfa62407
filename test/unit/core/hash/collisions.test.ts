import assert from 'node:assert/strict';
import { itemsBeforeCollision } from '../../../../src/core/hash/collisions';
import { formatDigest, OUTPUT_FORMS } from '../../../../src/core/hash/output';

describe('itemsBeforeCollision', () => {
  it('gives the birthday bound', () => {
    assert.deepEqual(itemsBeforeCollision({ length: 8 }), { bits: 32, even: 77_164, onePercent: 9292 });
    assert.deepEqual(itemsBeforeCollision({ length: 1 }), { bits: 4, even: 5, onePercent: 2 });
    assert.equal(itemsBeforeCollision({ algorithm: 'xxh64' }).even.toPrecision(3), '5.06e+9');
    assert.equal(itemsBeforeCollision({ algorithm: 'sha512' }).even.toPrecision(2), '1.4e+77');
  });

  for (const output of OUTPUT_FORMS) {
    it(`gives a ${output} prefix the bits that a count of all 16-bit digests shows`, function () {
      this.timeout(20_000);
      const texts = Array.from({ length: 2 ** 16 }, (_, value) =>
        formatDigest(Uint8Array.of(value >> 8, value), { output }),
      );
      const widest = texts.reduce((most, text) => Math.max(most, text.length), 0);
      for (let length = 1; length <= widest; length++) {
        const counts = new Map();
        for (const prefix of texts.map((text) => text.slice(0, length)))
          counts.set(prefix, (counts.get(prefix) ?? 0) + 1);
        const chance = [...counts.values()].reduce((sum, count) => sum + (count / 2 ** 16) ** 2, 0);
        const { bits } = itemsBeforeCollision({ algorithm: 'crc16-xmodem', output, length });
        assert.ok(Math.abs(bits + Math.log2(chance)) < 1e-9, `length ${length}: ${bits}`);
      }
    });

    it(`stays finite for a ${output} prefix of the longest digest`, () => {
      const { bits } = itemsBeforeCollision({ algorithm: 'sha512', output, length: 1 });
      assert.ok(bits > 0 && bits <= 6, String(bits));
    });
  }

  it('refuses a length beyond the digest', () => {
    assert.throws(() => itemsBeforeCollision({ algorithm: 'crc32', length: 9 }), { code: 'bad-option' });
  });
});
