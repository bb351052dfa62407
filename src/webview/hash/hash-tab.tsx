import type { JSX } from 'preact';
import type { SubjectKinds } from '../../protocol';
import { Awaited, Empty } from '../shared/blocks';
import { useAnswer } from '../shared/use-answer';
import { HashCard } from './hash-card';

export function HashTab({ kind }: { kind?: SubjectKinds['hash'] }): JSX.Element {
  if (kind === 'text') return <TextHashes />;
  return (
    <Empty title="What is the hash of this?" example="hash">
      <p>
        Select some text and run <b>Hashlens: Hash Selection</b>.
      </p>
    </Empty>
  );
}

function TextHashes(): JSX.Element {
  return (
    <Awaited answer={useAnswer('hashReport', {})}>
      {({ rows, styleLabel }) =>
        rows.map((row, index) => (
          <HashCard key={index} index={index} row={row} styleLabel={styleLabel} alone={rows.length === 1} />
        ))
      }
    </Awaited>
  );
}
