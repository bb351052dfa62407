import type { ComponentChildren, JSX } from 'preact';
import type { Edits, ListedValue, PythonChoice, ValueId } from '../../protocol';
import { TableView } from '../python/table-view';
import { Awaited, Notice } from '../shared/blocks';
import { useSaved } from '../shared/saved-state';
import { TabList } from '../shared/tab-list';
import { useAnswer } from '../shared/use-answer';
import { Compare } from './compare';
import { Entries } from './entries';
import { useExport } from './export';
import { NO_EDITS, Operations } from './operations';
import { idOf } from './value-select';

interface Props {
  value: ValueId;
  /** All that it can be compared with. */
  values: ListedValue[];
  /** Opens the Compare view against this. */
  against?: ValueId;
  python: PythonChoice;
  /** One more view, with its title. */
  extra?: [string, ComponentChildren];
}

const PRINTED_ORDER =
  'pprint and pytest sort keys and Counter prints by count, so a printed order may not be the real one.';

export function Inspector({ value, values, against, python, extra }: Props): JSX.Element {
  const [chosenView, setView] = useSaved<'entries' | 'table' | 'compare' | 'extra'>(
    'view',
    against ? 'compare' : 'entries',
  );
  const [edits, setEdits] = useSaved<Edits>('edits', NO_EDITS);
  const view = chosenView === 'extra' && !extra ? 'entries' : chosenView;
  const isEditable = view === 'entries' || view === 'table';
  const target = { value, edits: isEditable ? edits : NO_EDITS };
  const summary = useAnswer('summary', { target });
  const { menu, losses } = useExport(target);
  const origin = values.find((each) => idOf(each.value) === idOf(summary.asked.target.value))?.origin;
  const tabs: [typeof view, string][] = [
    ['entries', 'Entries'],
    ['table', 'Table'],
    ['compare', 'Compare'],
  ];
  return (
    <>
      <Awaited answer={summary}>
        {({ title, orderLabel, warnings, changes }) => (
          <>
            <h2>
              {title}{' '}
              <span class="quiet" title={'text' in value ? PRINTED_ORDER : undefined}>
                · {orderLabel}
                {origin !== undefined && ` · ${origin}`}
              </span>
            </h2>
            {changes !== undefined && <p role="status">{changes}</p>}
            {warnings.map((warning) => (
              <Notice key={warning} tone="warning">
                {warning}
              </Notice>
            ))}
          </>
        )}
      </Awaited>
      <div class="line apart">
        <TabList
          label="View"
          look="inner"
          tabs={extra ? [...tabs, ['extra', extra[0]]] : tabs}
          current={view}
          onChange={setView}
        />
        {menu}
      </div>
      {losses}
      {isEditable && <Operations target={target} outcome={summary.value?.outcome} onChange={setEdits} />}
      {view === 'entries' && !summary.failure && <Entries target={target} />}
      {view === 'table' && !summary.failure && <TableView target={target} initial={python} />}
      {view === 'compare' && <Compare value={value} values={values} against={against} />}
      {view === 'extra' && extra?.[1]}
    </>
  );
}
