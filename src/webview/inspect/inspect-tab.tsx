import type { JSX } from 'preact';
import type { SubjectKinds } from '../../protocol';
import { Seeds } from '../python/seeds';
import { TableView } from '../python/table-view';
import { Awaited, Empty, Notice } from '../shared/blocks';
import { Button } from '../shared/controls';
import { act } from '../shared/host';
import { useSaved } from '../shared/saved-state';
import { TabList } from '../shared/tab-list';
import { useAnswer } from '../shared/use-answer';
import { EntryTree } from './entry-tree';

export function InspectTab({ kind }: { kind?: SubjectKinds['inspect'] }): JSX.Element {
  if (kind === 'dump') return <DumpInspector />;
  if (kind === 'seeds') return <Seeds />;
  return (
    <Empty title="What is in this dict?" example="dump">
      <p>
        Put the cursor in a printed dict, set or JSON object and run <b>Hashlens: Inspect Dump</b>.
      </p>
    </Empty>
  );
}

function DumpInspector(): JSX.Element {
  const [view, setView] = useSaved<'entries' | 'table'>('view', 'entries');
  return (
    <Awaited answer={useAnswer('dumpSummary', {})}>
      {({ title, origin, problems, python }) => (
        <>
          <h2>
            {title} <span class="quiet">· order as printed · {origin}</span>
          </h2>
          {problems.map((problem) => (
            <Notice key={problem} tone="warning">
              {problem}
            </Notice>
          ))}
          <div class="line apart">
            <TabList
              label="View"
              look="inner"
              tabs={[
                ['entries', 'Entries'],
                ['table', 'Table'],
              ]}
              current={view}
              onChange={setView}
            />
            <Button look="link" onClick={() => act('analyzeInspected', {})}>
              Analyze keys
            </Button>
          </div>
          {view === 'entries' ? <EntryTree /> : <TableView initial={python} />}
        </>
      )}
    </Awaited>
  );
}
