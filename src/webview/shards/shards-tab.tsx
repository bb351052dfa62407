import type { JSX } from 'preact';
import type { SubjectKinds } from '../../protocol';
import { Analysis } from '../analysis/analysis';
import { Empty } from '../shared/blocks';
import { KeyShards } from './key-shards';

export function ShardsTab({ kind }: { kind?: SubjectKinds['shards'] }): JSX.Element {
  if (kind === 'keys') return <KeyShards />;
  if (kind === 'analysis') return <Analysis />;
  return (
    <Empty title="Where does this key land?" example="shards">
      <p>
        Select a key and run <b>Hashlens: Show Shard for Key</b>. For a list of keys, run <b>Analyze Keys</b>.
      </p>
    </Empty>
  );
}
