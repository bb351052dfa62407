import type { JSX } from 'preact';
import type { SubjectKinds } from '../../protocol';
import { Awaited, Empty, Notice } from '../shared/blocks';
import { Button } from '../shared/controls';
import { act } from '../shared/host';
import { useAnswer } from '../shared/use-answer';
import { EntryTree } from './entry-tree';

export function InspectTab({ kind }: { kind?: SubjectKinds['inspect'] }): JSX.Element {
  if (kind === 'dump') return <DumpInspector />;
  return (
    <Empty title="What is in this dict?" example="dump">
      <p>
        Put the cursor in a printed dict, set or JSON object and run <b>Hashlens: Inspect Dump</b>.
      </p>
    </Empty>
  );
}

function DumpInspector(): JSX.Element {
  return (
    <Awaited answer={useAnswer('dumpSummary', {})}>
      {({ title, origin, problems }) => (
        <>
          <h2>
            {title} <span class="quiet">· order as printed · {origin}</span>
          </h2>
          {problems.map((problem) => (
            <Notice key={problem} tone="warning">
              {problem}
            </Notice>
          ))}
          <p>
            <Button look="link" onClick={() => act('analyzeInspected', {})}>
              Analyze keys
            </Button>
          </p>
          <EntryTree />
        </>
      )}
    </Awaited>
  );
}
