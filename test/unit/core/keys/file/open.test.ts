import assert from 'node:assert/strict';
import fc from 'fast-check';
import { asOutcome } from '../../../../../src/core/errors';
import { openKeyFile } from '../../../../../src/core/keys/file/open';
import { LIMITS } from '../../../../../src/core/limits';

const strict = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

async function collect(source) {
  const found = { keys: [] as string[], lines: [] as number[] };
  await source.scan((bytes, start, end, line) => {
    found.keys.push(strict.decode(bytes.subarray(start, end)));
    found.lines.push(line);
  });
  return found;
}

/** Refills one buffer, as a file reader may. */
function chunked(content, size) {
  const bytes = Buffer.from(content);
  return async function* () {
    const buffer = Buffer.alloc(size);
    for (let start = 0; start < bytes.length; start += size) {
      yield buffer.subarray(0, bytes.copy(buffer.fill(0x22), 0, start));
    }
  };
}

async function read(content, options = {}, size = 65536) {
  const file = await openKeyFile(chunked(content, size), options);
  return { ...(await collect(file)), ...file.facts, warnings: file.warnings().join('\n') };
}

const csv = { name: 'keys.csv' };
const utf16 = (text) => Buffer.from(text, 'utf16le');
const KEYS = ['007', '1e5', '9007199254740993', 'café €'];
const TABLE = `n,key\n${KEYS.map((key, index) => `${index},${key}\n`).join('')}`;
const FORMS = {
  lines: [KEYS.join('\n')],
  'CR ends': [KEYS.join('\r')],
  CSV: [TABLE, csv],
  'CSV with no name': [TABLE],
  'BOM and CRLF': [`\ufeff${TABLE.replaceAll('\n', '\r\n')}`, csv],
  'UTF-16LE': [utf16(`\ufeff${TABLE}`), csv],
  'UTF-16BE with no mark': [utf16(TABLE).swap16(), csv],
  'Windows-1252': [Buffer.from(TABLE.replace('€', '\x80'), 'latin1'), csv],
  semicolons: [TABLE.replaceAll(',', ',5;').replace('n,5', 'n'), csv],
  'a sep= line': [`sep=:\n${TABLE.replaceAll(',', ':')}`],
  TSV: [TABLE.replaceAll(',', '\t'), { name: 'KEYS.TSV' }],
  'a title and blank rows': [`Orders of May 1, 2024\n,\n\n${TABLE}\n,\n`, csv],
  'a padded header': [TABLE.replace('key', ' KEY '), { column: 'Key' }],
  'a column number': [TABLE.replace('n,key\n', ''), { column: '2' }],
  'one column under a title': [`My export\nid\n${KEYS.join('\n')}`, csv],
  'a JSON array': ['["007", 1e5, 9007199254740993,\n"caf\\u00e9 €"]'],
  'JSON Lines': [
    '{"a":{"id":1},"id":"007"}\n{"id":1e5}\n\n{"\\u0069d":9007199254740993}\n{"id":"café €","b":["]"]}',
  ],
};

describe('openKeyFile', () => {
  for (const [form, [content, options]] of Object.entries(FORMS)) {
    it(`reads ${form}`, async () => assert.deepEqual((await read(content, options)).keys, KEYS));
  }

  it('keeps the commas, braces and quotes of a plain list', async () => {
    for (const keys of [['{user:1}:cart'], ['a,b', 'c,d'], ['"a"', '"b"'], ['[1]', '[2]'], ['{"a"}:x']]) {
      const found = await read(keys.join('\n'));
      assert.deepEqual([found.format, found.keys], ['lines', keys]);
    }
    assert.match((await read('a,b\nc,d')).warnings, /commas/);
    assert.deepEqual((await read('key\na,b\nc,d', csv)).keys, ['a,b', 'c,d']);
    assert.deepEqual((await read('[1]', { name: 'a.json', format: 'lines' })).keys, ['[1]']);
  });

  it('unquotes cells, and counts the lines inside them', async () => {
    const { keys, lines } = await read('key,n\n"a,""b""",1\n"c\nd",2\n5" disk,3', csv);
    assert.deepEqual({ keys, lines }, { keys: ['a,"b"', 'c\nd', '5" disk'], lines: [2, 3, 5] });
  });

  it('says what it decided', async () => {
    assert.equal(
      (await read('Report\nname;userId\nx;1\n', csv)).description,
      'Read as UTF-8, CSV with semicolons, column "userId" (of 2, the likeliest by its name), header on line 2, skipping the title "Report" and all else above it.',
    );
    assert.match((await read('ann,x\nbob,y', csv)).warnings, /Line 1.* taken for the header/);
    assert.deepEqual((await read('ann,x\nbob,y', { ...csv, header: false })).keys, ['ann', 'bob']);
    assert.deepEqual((await read('key\na', { header: true })).keys, ['a']);
  });

  it('warns once, however often it is scanned', async () => {
    const file = await openKeyFile(chunked('n,key\n1, a\n2,\n3\n4,b\u00a0\n', 9), { ...csv, column: 'key' });
    await collect(file);
    assert.deepEqual((await collect(file)).keys, [' a', 'b\u00a0']);
    assert.deepEqual(file.warnings(), [
      '2 keys with white space at the start or end, the first on line 2: kept, and hashed with it.',
      '1 row with an empty key cell, on line 3: skipped.',
      '1 row too short to reach the key column, on line 4: skipped.',
    ]);
    assert.match((await read('[{"id":null},{"id":1},{}]')).warnings, /null.*\n.*without the key field/);
  });

  it('finds a Windows-1252 byte at the end of a big file', async () => {
    const { keys, encoding } = await read(
      Buffer.from(`${'k'.repeat(999)}\n`.repeat(1200) + '\x80', 'latin1'),
    );
    assert.deepEqual([encoding, keys.at(-1)], ['Windows-1252', '€']);
  });

  it('names the cause of a refusal', async () => {
    for (const [content, options, message] of [
      [TABLE, { column: 'id' }, /no column "id"; the file has "n", "key"/],
      ['id,id\n1,2', { column: 'id' }, /Several columns/],
      ['id,n\n1,2\n"3,4\n', csv, /Line 3: A quote is never closed/],
      ['[1,\n2', { name: 'a.json' }, /Line 2: .*cut short/],
      ['["\\ud800"]', {}, /surrogate/],
      ['{"id":[1]}', {}, /not a string or a number/],
      [Buffer.from('\xc3\xa9\n\xff', 'latin1'), {}, /Line 2: .*not valid UTF-8/],
      ['PK\x03\x04\0\0\0', {}, /zero bytes/],
      ['a', { encoding: 'ebcdic' }, /encoding cannot be/],
      [`a\n${'b'.repeat(2 * LIMITS.keyBytes)}`, {}, /Line 2: The key is over/],
      [`id,n\n"${'b'.repeat(LIMITS.rowBytes)}`, csv, /Line 2: The row is over/],
    ]) {
      await assert.rejects(read(content, options), { name: 'HashlensError', message });
    }
  });

  it('gives one outcome wherever the chunks end, for damaged files too', async function () {
    this.timeout(30_000);
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('",;\t\r\n[]{}\\ ')));
    const property = fc.asyncProperty(
      fc.constantFrom(...Object.values(FORMS)),
      fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.array(byte, { maxLength: 2 })), { maxLength: 3 }),
      fc.integer({ min: 1, max: 9 }),
      async ([content, options], edits, size) => {
        const bytes = [...Buffer.from(content)];
        for (const [at, removed, added] of edits) bytes.splice(at % bytes.length, removed, ...added);
        const outcome = (chunk) => read(bytes, options, chunk).catch(asOutcome);
        assert.deepEqual(await outcome(size), await outcome(1024));
      },
    );
    await fc.assert(property, { seed: 4, numRuns: 500 });
  });
});
