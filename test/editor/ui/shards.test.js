const assert = require('node:assert/strict');
const fs = require('node:fs');
const { fixtureRows } = require('../../support/fixtures');
const {
  vscode,
  openText,
  openFile,
  writeFile,
  workspaceFile,
  run,
  setSetting,
  eventually,
} = require('../support/editor');
const { ui, useWorkbench, palette, choose, answer, shows } = require('../support/workbench');

const KAFKA = { name: 'orders', scheme: 'kafka-java', shards: 15 };
const REDIS = { name: 'cache', scheme: 'redis-cluster', shards: 3 };

const recorded = fixtureRows('shards.jsonl');

describe('the Shards tab', () => {
  useWorkbench();

  it('shows the four Kafka clients side by side', async () => {
    await setSetting('shardProfiles', [KAFKA]);
    await openText('txt', '«TT0124»');
    await run('showShard');
    await shows(
      'Kafka clients disagree',
      /Java 10 .*librdkafka 9 .*[Ss]arama 2 .*legacy 1/,
      '54 54 30 31 32 34',
    );
  });

  it("takes the literal's type, and changes it in one click", async () => {
    const { key, profile, shard } = recorded.find(
      (row) => row.profile.scheme === 'kafka-java' && row.keyType === 'int64' && /^\d{12}/.test(row.key),
    );
    await setSetting('shardProfiles', [{ name: 'ids', ...profile }]);
    await openText('py', `d = {‸${key}: 1}`);
    await run('showShard');
    await shows(`partition ${shard} ${key}`);
    await ui.panel.getByRole('button', { name: 'int64', pressed: true }).waitFor();
    await ui.panel.getByRole('button', { name: 'text', exact: true }).click();
    await shows(Buffer.from(key).toString('hex').match(/../g).join(' '));
  });

  it('warns of CROSSSLOT, and highlights a hash tag', async () => {
    await setSetting('shardProfiles', [REDIS]);
    await openText('txt', '«bull:mail:wait» «bull:mail:active»');
    await run('showShard');
    await shows('CROSSSLOT', 'slot 14946', 'slot 2227');
    await openText('txt', '«{mail}:wait» «{mail}:active»');
    await run('showShard');
    await shows('share one slot');
    assert.deepEqual(await ui.panel.locator('mark').allInnerTexts(), ['mail', 'mail']);
  });

  it('invents no partition for an empty key, and tries a scheme without saving it', async () => {
    await setSetting('shardProfiles', [{ ...KAFKA, scheme: 'kafka-librdkafka' }]);
    await openText('py', "d = {'‸': 1}");
    await run('showShard');
    await shows('random', 'not fixed');
    await openText('txt', '«TT0124»');
    await run('showShard');
    await shows('partition 9');
    await ui.panel.getByText('Try another scheme').click();
    await ui.panel.getByLabel('Scheme', { exact: true }).selectOption('kafka-sarama');
    await ui.panel.getByRole('textbox', { name: 'Shards' }).fill('15');
    await shows('partition 2 ');
    await ui.panel.getByRole('textbox', { name: 'Shards' }).fill('0');
    await shows('"shards"');
  });

  it('adds a Redis profile from pasted CLUSTER NODES output', async () => {
    await setSetting('shardProfiles', [KAFKA]);
    await openText('txt', '«bull:mail:wait»');
    await palette('Add Shard Profile');
    await choose('redis-cluster');
    const node = (id, address, slots) =>
      `${id.repeat(40)} ${address}@16379 master - 0 0 1 connected ${slots}`;
    await answer(
      'CLUSTER NODES',
      `${node('a', '10.0.0.1:6379', '0-14945')} ${node('b', '10.0.0.2:6379', '14946-16383')}`,
    );
    await answer('A name', 'live');
    await eventually(() =>
      assert.deepEqual(
        vscode.workspace.getConfiguration('hashlens').shardProfiles.map(({ name }) => name),
        ['orders', 'live'],
      ),
    );
    await run('showShard');
    await shows('slot 14946', '10.0.0.2:6379');
  });

  it('validates profiles in the settings file', async () => {
    await setSetting('shardProfiles', [{ name: 'x', scheme: 'ketama' }]);
    const { document } = await openFile(vscode.Uri.file(workspaceFile('.vscode/settings.json')));
    await eventually(() =>
      assert.match(
        vscode.languages
          .getDiagnostics(document.uri)
          .map(({ message }) => message)
          .join(),
        /Missing property "nodes"/,
      ),
    );
  });
});

describe('Analyze Keys', () => {
  useWorkbench();

  it('reads a spreadsheet export, tells skew from chance, and offers each analysis', async () => {
    await setSetting('shardProfiles', [KAFKA]);
    const rows = Array.from(
      { length: 900 },
      (_, index) => `${index};${index % 3 === 0 ? 'TT0124' : `user-${index}`}`,
    );
    await run(
      'analyzeKeys',
      writeFile('keys.csv', Buffer.from(`\ufeffsep=;\r\nId;Customer\r\n${rows.join('\r\n')}\r\n`, 'utf16le')),
    );
    await shows('UTF-16LE', 'keys 900 distinct 900');
    await ui.panel.locator('.notice.good').waitFor();
    await ui.panel.getByLabel('Column').selectOption('Customer');
    await shows('distinct 601', 'fullest: partition 10', 'TT0124 300 10');
    await ui.panel.locator('.notice.large.warning').waitFor();
    assert.equal(await ui.panel.locator('.bars .bar').count(), 15);

    await ui.panel.getByText('What moves').click();
    await ui.panel.getByLabel('From 15 to').fill('30');
    await shows(/least possible 50\.0%/i, /jump/i, /ring/i);
    await ui.panel.getByText('Hash functions on').click();
    await shows('avalanche', 'CRC-32');
    await ui.panel.getByText('Duplicates', { exact: true }).click();
    await shows('first on line TT0124 300 3');
    await ui.panel.getByText('Bloom filter', { exact: true }).click();
    await shows('hashes 7', 'measured rate');
  });

  it('names the line of a key that does not fit, and exports formulas as text', async () => {
    await setSetting('shardProfiles', [KAFKA]);
    await openText('txt', 'ignored\n«007\n=cmd()\nTT0124»\n');
    await palette('Analyze Keys');
    await shows('keys 3');
    await ui.panel.getByLabel('Export').selectOption('Keys and shards as CSV');
    await eventually(async () =>
      assert.match(await ui.page.locator('.quick-input-box input').inputValue(), /shards\.csv$/),
    );
    await ui.page.getByRole('button', { name: 'OK', exact: true }).click();
    const csv = await eventually(() => fs.readFileSync(workspaceFile('shards.csv'), 'utf8'));
    assert.match(csv, /^"?'=cmd\(\)/m);
    assert.match(csv, /^TT0124,10\b/m);
    await ui.panel.getByLabel('Key type').selectOption('int64');
    await shows('Not counted: 2 keys', 'Line 2:');
  });

  it('analyzes the keys of the dump in Inspect', async () => {
    await setSetting('shardProfiles', [KAFKA]);
    await openText('log', "‸{'TT0124': 1, 'a,b': 2, 7: 3}");
    await run('inspectDump');
    await ui.panel.getByText('Analyze keys').click();
    await shows('keys 2 distinct 2', 'leaves out 1 other');
  });
});
