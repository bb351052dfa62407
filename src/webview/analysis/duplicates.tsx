import type { JSX } from 'preact';
import type { KeyReading } from '../../protocol';
import { Awaited } from '../shared/blocks';
import { DataTable } from '../shared/data-table';
import { count } from '../shared/format';
import { useJob } from '../shared/use-answer';
import { Visible } from '../shared/visible';

export function Duplicates({ reading }: { reading: KeyReading }): JSX.Element {
  return (
    <Awaited job="Looking for duplicates" answer={useJob('duplicates', { reading })}>
      {({ sentence, top }) => (
        <>
          <p>{sentence}</p>
          <DataTable
            label="Duplicates"
            heads={['key', 'times', 'first on line']}
            rows={top.map((each) => [<Visible text={each.key} />, count(each.count), count(each.firstLine)])}
          />
        </>
      )}
    </Awaited>
  );
}
