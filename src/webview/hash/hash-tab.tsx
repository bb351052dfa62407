import type { JSX } from 'preact';
import type { SubjectKinds } from '../../protocol';
import { Empty } from '../shared/blocks';
import { FileHash } from './file-hash';
import { TextHashes } from './text-hashes';

export function HashTab({ kind }: { kind?: SubjectKinds['hash'] }): JSX.Element {
  if (kind === 'text') return <TextHashes />;
  if (kind === 'file') return <FileHash />;
  return (
    <Empty title="What is the hash of this, and why is theirs different?" example="explain">
      <p>
        Select some text and run <b>Hashlens: Hash Selection</b>, or <b>Explain Hash Mismatch</b> with the
        digest that you expected.
      </p>
    </Empty>
  );
}
