import type { DumpNode } from '../dump/node';
import { Children } from './children';
import { cellsOf, type Cell, type KeyColumn } from './key-columns';
import { Layout, pathOf, valueOf, type RowPath, type TreeQuery } from './layout';
import { hasParts, oneLine, previewOf, type Preview } from './preview';

export interface TreePage {
  rowCount: number;
  /** The titles of the cells. */
  columns: string[];
  from: number;
  rows: TreeRow[];
}

export interface TreeRow {
  path: RowPath;
  /** Among its siblings, as printed. */
  position: number;
  parentRow: number;
  key?: string;
  value?: Preview;
  /** Absent when there is nothing to open. */
  open?: boolean;
  cells: Cell[];
}

/** One value shown as a tree. It keeps the last layout, since scrolling repeats the query. */
export class Tree {
  private readonly children: Children;
  private last?: { query: string; layout: Layout };

  constructor(readonly root: DumpNode) {
    this.children = new Children(root);
  }

  page(query: TreeQuery, from: number, count: number, columns: KeyColumn[]): TreePage {
    const layout = this.layout(query);
    const rows: TreeRow[] = [];
    for (let row = from; row < Math.min(from + count, layout.rowCount); row++)
      rows.push(describeRow(layout, row, columns));
    return { rowCount: layout.rowCount, columns: columns.map(({ title }) => title), from, rows };
  }

  private layout(query: TreeQuery): Layout {
    const text = JSON.stringify(query);
    if (this.last?.query !== text) this.last = { query: text, layout: new Layout(this.children, query) };
    return this.last.layout;
  }
}

function describeRow(layout: Layout, row: number, columns: KeyColumn[]): TreeRow {
  const place = layout.placeAt(row);
  const { children } = place.branch;
  const hashed = children.hashedKeyAt(place.index);
  const key = hashed ?? children.node.keyAt(place.index);
  const value = valueOf(place);
  return {
    path: pathOf(place),
    position: place.index,
    parentRow: layout.parentRow(row),
    key: key && oneLine(key),
    value: children.node.kind === 'set' ? undefined : previewOf(value),
    open: hasParts(value) ? layout.isOpen(row) : undefined,
    cells: hashed ? cellsOf(hashed, columns) : [],
  };
}
