import assert from 'node:assert/strict';
import { fixtureRows } from '../../../support/fixtures';
import { countShards } from '../../../../src/core/shard/count';
import { createLocator } from '../../../../src/core/shard/locator';

const id = (digit) => digit.repeat(40);
const node = (digit, address, flags, slots = '', link = 'connected') =>
  `${id(digit)} ${address} ${flags} ${flags.includes('slave') ? id('a') : '-'} 0 1700000000000 3 ${link} ${slots}`.trim();
const load = (clusterNodes) => createLocator({ scheme: 'redis-cluster', clusterNodes });

const lines = [
  node('c', '2001:db8::3:6379@16379', 'master,fail', '10923-15879 15881-16383', 'disconnected'),
  node('d', '10.0.0.4:6379@16379', 'slave'),
  node(
    'a',
    '10.0.0.1:6379@16379,one.example,shard-id=x',
    'myself,master',
    `0-5460 15880 [15880->-${id('b')}]`,
  ),
  node('e', ':0@0', 'master,fail,noaddr', '', 'disconnected'),
  node('b', '10.0.0.2:6379', 'master', `5461-10922 [15880-<-${id('a')}]`),
];

describe('clusterNodes', () => {
  it('names the master that served each key in a real, resharded cluster', async () => {
    const [{ clusterNodes, masters }] = fixtureRows('redis-cluster-nodes.jsonl');
    const locator = await createLocator({ scheme: 'redis-cluster', clusterNodes });
    for (const [key, master] of Object.entries(masters)) assert.equal(locator.locate(key).shard, master, key);
  });

  const forms = {
    lines,
    text: `${lines.join('\r\n')}\r\n`,
    'one line': lines.join(' '),
    'one line without the breaks': lines.join(''),
    quoted: `"${lines.join('\\n')}\\n"`,
    'a terminal': `10.0.0.1:6379> CLUSTER NODES\n${lines.join('\n')}\n10.0.0.1:6379> `,
    'nodes.conf': [...lines, 'vars currentEpoch 6 lastVoteEpoch 0'],
  };
  for (const [form, output] of Object.entries(forms)) {
    it(`gives the real masters from ${form}`, async () => {
      const locator = await load(output);
      assert.deepEqual(locator.shardNames, ['10.0.0.1:6379', '10.0.0.2:6379', '2001:db8::3:6379']);
      assert.deepEqual(
        locator.shares.map((share) => share * 16384),
        [5462, 5462, 5460],
      );
      assert.deepEqual(locator.locate('user:42'), { shard: '10.0.0.1:6379', token: 15880n });
    });
  }

  it('tells of a hostname, a moving slot and a failed master', async () => {
    const locator = await load(lines);
    assert.match(
      locator.explain('user:42').detail,
      /^master 10.0.0.1:6379, named one.example, .*moving to 10.0.0.2:6379/,
    );
    assert.equal(locator.explain('foo').detail, 'master 2001:db8::3:6379, marked as failed');
  });

  it('gives a slot but no master where none serves it', async () => {
    const locator = await load(lines[0]);
    const { answer, shard, detail } = locator.explain('user:42');
    assert.deepEqual([answer, shard], ['slot 15880', null]);
    assert.match(detail, /no master/);
    await assert.rejects(countShards(Buffer.from('foo\nuser:42'), locator.profile), {
      code: 'no-fixed-shard',
      message: /^Line 2.*slot 15880/,
    });
  });

  it('refuses output that it cannot read in full', async () => {
    const cases = [
      ['', /no master/],
      [lines[1], /no master/],
      [[1], /must be text/],
      ['ERR This instance has cluster support disabled', /"ERR This/],
      [lines.join('\n').slice(5), /where a node should start/],
      [[lines[0], lines[2].slice(0, 60)], /where slots/],
      [[lines[0], lines[0]], /twice/],
      [node('a', 'h:1', 'master', '0-16384'), /"0-16384"/],
      [[node('a', 'h:1', 'master', '0-9'), node('b', 'h:2', 'master', '9')], /slot 9 to both h:1 and h:2/],
    ];
    for (const [output, message] of cases)
      await assert.rejects(load(output), { code: 'bad-profile', message });
    await assert.rejects(createLocator({ scheme: 'redis-cluster', shards: 3, clusterNodes: lines }), {
      message: /remove "shards"/,
    });
  });
});
