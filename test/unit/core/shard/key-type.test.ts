import assert from 'node:assert/strict';
import { parseKey } from '../../../../src/core/shard/key-type';
import { fixtureRows } from '../../../support/fixtures';

describe('parseKey', () => {
  it('takes every recorded key', () => {
    for (const { key, keyType } of fixtureRows('shards.jsonl'))
      assert.equal(parseKey(key, keyType).text, key);
  });

  it('loses no digit', () => {
    const cases = [
      ['text', ' 007 ', ' 007 '],
      ['int32', '-2147483648', -2147483648n],
      ['int64', '9007199254740993', 9007199254740993n],
      ['hex', '00fF', Uint8Array.of(0, 255)],
      ['uuid', '00010203-0405-0607-0809-0A0B0c0d0e0f', Uint8Array.from({ length: 16 }, (_, index) => index)],
      // Dates and timestamps are checked against Python's datetime.
      ['date', '0001-01-01', -719162n],
      ['date', '9999-12-31', 2932896n],
      ['timestamp', '1969-12-31T23:59:59.5Z', -500000n],
      ['timestamp', '9999-12-31T23:59:59.999999Z', 253402300799999999n],
    ];
    for (const [type, text, value] of cases) assert.deepEqual(parseKey(text, type).value, value);
  });

  const misfits = {
    int32: ['', '2147483648', '-2147483649', '1e5', '1.0', '0x10', '1\n', '٤٢'],
    int64: ['9223372036854775808', '1n', '1_000'],
    hex: ['f', '0xff', 'fg', 'ff  ff'],
    uuid: ['000102030405060708090a0b0c0d0e0f', '{00010203-0405-0607-0809-0a0b0c0d0e0f}'],
    date: ['0000-01-01', '1900-02-29', '2024-04-31', '2024-13-01', '2024-01-00', '2024-1-1'],
    timestamp: [
      '2024-01-01T00:00:00',
      '2024-01-01T24:00:00Z',
      '2023-02-29T00:00:00Z',
      '2024-01-01T00:00:00.1234567Z',
    ],
  };
  for (const [type, texts] of Object.entries(misfits)) {
    it(`refuses what is not exactly ${type}`, () => {
      for (const text of texts) assert.throws(() => parseKey(text, type), { code: 'bad-key' }, text);
    });
  }

  it('gives the reason', () => {
    assert.throws(() => parseKey('01/02/2024', 'date'), /order of day and month/);
    assert.throws(() => parseKey('42 ', 'int32'), /white space/);
  });
});
