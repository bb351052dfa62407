import { DumpSet, type DumpSummary } from '../../core/inspect/dump-set';
import { keyColumns, type KeySettings } from '../../core/inspect/key-columns';
import { keyListOf, type KeyList } from '../../core/inspect/key-list';
import type { TreeQuery } from '../../core/inspect/layout';
import type { TableQuery, TableReport } from '../../core/inspect/table-model';
import type { TreePage } from '../../core/inspect/tree';
import { dumpKeyIn, type FoundKey } from '../../core/source/dump-key';
import { readText, type Content } from './content';

let dumpSet: DumpSet;

/** A worker holds the dumps of one text; `openDumps` comes first. */
export const DUMP_TASKS = {
  /** Gives the number of dumps. */
  async openDumps(content: Content, isPythonSource = false): Promise<number> {
    dumpSet = new DumpSet(await readText(content), isPythonSource);
    return dumpSet.dumps.length;
  },
  dumpIndexAt: (offset: number): number => dumpSet.indexAt(offset),
  dumpKeyAt: (offset: number): FoundKey | undefined => dumpKeyIn(dumpSet.dumps, offset),
  keyList: (index: number): KeyList => keyListOf(dumpSet.inspection(index).root),
  dumpTextAt: (offset: number): string | undefined => dumpSet.dumps[dumpSet.indexAt(offset)]?.root.text,
  table: (index: number, query: TableQuery): TableReport => dumpSet.inspection(index).table.report(query),
  dumpSummary: (index: number): DumpSummary => dumpSet.summary(index),
  async treePage(
    index: number,
    query: TreeQuery,
    from: number,
    count: number,
    settings: KeySettings,
  ): Promise<TreePage> {
    return dumpSet.inspection(index).tree.page(query, from, count, await keyColumns(settings));
  },
};
