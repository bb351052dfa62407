import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { RowPath, TreeRow } from '../../protocol';
import { Notice } from '../shared/blocks';
import { useSaved } from '../shared/saved-state';
import { useAnswer } from '../shared/use-answer';
import { useVirtualRows } from '../shared/use-virtual-rows';
import { EntryRow } from './entry-row';
import { rowAfterKey } from './tree-keys';

/** Rows are fetched in steps of this many, so that most scrolling needs no request. */
const STEP = 50;

export function EntryTree(): JSX.Element {
  const [opened, setOpened] = useSaved<RowPath[]>('opened', []);
  const [selected, setSelected] = useSaved('selected', -1);
  const [rowCount, setRowCount] = useState(0);
  const view = useVirtualRows('entries', rowCount);
  const from = Math.max(0, Math.floor(view.first / STEP) - 1) * STEP;
  const { value: page, failure } = useAnswer('treePage', {
    query: { opened },
    from,
    count: view.count + 3 * STEP,
  });
  useEffect(() => setRowCount(page?.rowCount ?? 0), [page]);

  const rowAt = (index: number): TreeRow | undefined => page?.rows[index - page.from];
  const toggle = ({ path, open }: TreeRow): void => {
    setOpened(
      open ? opened.filter((other) => JSON.stringify(other) !== JSON.stringify(path)) : [...opened, path],
    );
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const row = rowAt(selected);
    const next = rowAfterKey(event.key, selected, row, view.count - 2);
    if (next === undefined) return;
    event.preventDefault();
    if (next === 'toggle') {
      toggle(row!);
      return;
    }
    const index = Math.max(0, Math.min(next, rowCount - 1));
    setSelected(index);
    view.scrollTo(index);
  };

  const columns = page?.columns ?? [];
  const digits = String(Math.max(rowCount - 1, 10)).length;
  const style = {
    '--columns': `${digits + 0.5}ch minmax(70px, 4fr) minmax(50px, 5fr) ${columns.map((_, index) => (index === 0 ? '66px' : 'minmax(44px, 2fr)')).join(' ')}`,
    '--min-width': `calc(${digits}ch + ${176 + columns.length * 52}px)`,
  };
  const inView = Array.from(
    { length: Math.max(0, Math.min(view.count, rowCount - view.first)) },
    (_, index) => view.first + index,
  );
  return (
    <>
      {failure && <Notice tone="error">{failure.message}</Notice>}
      <div
        class="tree"
        style={style}
        role="treegrid"
        aria-label="Entries"
        aria-rowcount={rowCount + 1}
        aria-activedescendant={inView.includes(selected) && rowAt(selected) ? `row-${selected}` : undefined}
        tabIndex={0}
        ref={view.scroller}
        onScroll={view.onScroll}
        onKeyDown={onKeyDown}
      >
        <div class="tree-head" role="row" aria-rowindex={1}>
          {['#', 'key', 'value', ...columns].map((title, index) => (
            <span key={index} role="columnheader" class={index === 0 ? 'position' : undefined} title={title}>
              {title}
            </span>
          ))}
        </div>
        <div class="tree-body" style={{ height: `${view.height}px` }}>
          <div class="tree-window" style={{ top: `${view.offset}px` }}>
            {inView.map((index) => (
              <EntryRow
                key={index}
                index={index}
                row={rowAt(index)}
                selected={index === selected}
                onSelect={() => setSelected(index)}
                onToggle={toggle}
              />
            ))}
          </div>
        </div>
      </div>
    </>
  );
}
