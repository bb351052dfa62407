import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { assertRefused, runCli } from './run-cli';

/** From FIPS 180. */
const ABC = 'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad';

describe('hashlens hash', () => {
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'hashlens-'))));
  after(() => rmSync(folder, { recursive: true }));

  function abcFile(name) {
    writeFileSync(join(folder, name), 'abc');
    return join(folder, name);
  }

  it('hashes standard input and text alike', async () => {
    const expected = { status: 0, stdout: `${ABC}  -\n`, stderr: '' };
    assert.deepEqual(await runCli(['hash'], 'abc'), expected);
    assert.deepEqual(await runCli(['hash', '--text', 'abc'], 'not read'), expected);
    assert.match((await runCli(['hash', '--text', ''], 'not read')).stdout, /^e3b0c442/);
  });

  it('takes an algorithm, a form and a length', async () => {
    const { stdout } = await runCli(
      ['hash', '--algorithm=MD5', '--output=base64', '--length=6', '--json'],
      'abc',
    );
    assert.deepEqual(JSON.parse(stdout), [{ file: '-', algorithm: 'md5', hash: 'kAFQmD', bytes: 3 }]);
  });

  it('goes on after a file that it cannot read', async () => {
    const file = abcFile('plain');
    const { status, stdout, stderr } = await runCli(['hash', join(folder, 'absent'), file]);
    assert.equal(status, 2);
    assert.match(stdout, new RegExp(`^\\\\?${ABC}  .*plain\n$`));
    assert.match(stderr, /^hashlens: Cannot read ".*absent": no such file or directory\.\n$/);
  });

  it('escapes names as sha256sum does, and other control characters for a terminal', async function () {
    if (process.platform === 'win32') this.skip();
    const file = abcFile('a\\b\nc\rd\x1b');
    const start = `\\${ABC}  ${folder}/a\\\\b\\nc\\rd`;
    assert.equal((await runCli(['hash', file])).stdout, `${start}\x1b\n`);
    assert.equal((await runCli(['hash', file], '', { isTTY: true })).stdout, `${start}\\u001b\n`);
  });

  it('refuses bad input', async () => {
    await assertRefused(['hash', folder], /is a folder/);
    await assertRefused(['hash', 'absent', '--length', '65'], /from 1 to 64/);
    await assertRefused(['hash', '--length', '1e1'], /--length must be/);
    await assertRefused(['hash', '--algorithm', 'sha265'], /did you mean sha256/);
    await assertRefused(['hash', '--output', 'octal'], /use hex, base64/);
    await assertRefused(['hash', '--text', 'a', 'file'], /not both/);
  });
});
