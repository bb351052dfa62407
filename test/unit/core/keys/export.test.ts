import assert from 'node:assert/strict';
import { exportKeys } from '../../../../src/core/keys/export';
import { sourceOf } from './analysis/sources';
import { createLocator } from '../../../../src/core/shard/locator';

async function exported(keys, format) {
  const locator = await createLocator({ scheme: 'kafka-java', shards: 3, keyType: 'int32' });
  const batches: string[] = [];
  await exportKeys(sourceOf(keys), locator, format, (text) => batches.push(text));
  return batches;
}

// The partition and hash of -256 are among Kafka's recorded answers.
describe('exportKeys', () => {
  it('writes CSV, with the reason for a key that does not fit', async () => {
    assert.match(
      (await exported(['-256', '=cmd()'], 'csv')).join(''),
      /^key,shard,token,error\r\n'-256,1,903252730,\r\n'=cmd\(\),,,"Line 2: .*int32.*"\r\n$/,
    );
  });

  it('writes one JSON array in batches', async () => {
    const batches = await exported(Array(3000).fill('-256'), 'json');
    assert.ok(batches.length > 1);
    assert.deepEqual(
      JSON.parse(batches.join('')),
      Array(3000).fill({ key: '-256', shard: 1, token: '903252730' }),
    );
    assert.deepEqual(JSON.parse((await exported([], 'json')).join('')), []);
  });
});
