import type { JSX } from 'preact';
import type { SubjectKinds } from '../../protocol';
import { ExpressionField, Live } from '../live/live';
import { Seeds } from '../python/seeds';
import { Empty } from '../shared/blocks';
import { Button } from '../shared/controls';
import { act } from '../shared/host';
import { Dumps } from './dumps';

export function InspectTab({ kind }: { kind?: SubjectKinds['inspect'] }): JSX.Element {
  if (kind === 'dump') return <Dumps />;
  if (kind === 'seeds') return <Seeds />;
  if (kind === 'live') return <Live />;
  return (
    <Empty title="What is in this dict, and in what order?" example="dump">
      <p>
        Put the cursor in a printed dict, set or JSON object and run <b>Hashlens: Inspect Dump</b>.
      </p>
      <Button look="link" onClick={() => act('inspectClipboard', {})}>
        Inspect the clipboard
      </Button>
      <p>In a debug session, type what to inspect:</p>
      <ExpressionField expression="" />
    </Empty>
  );
}
