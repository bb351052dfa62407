import { DumpSet, type DumpSummary } from '../../core/inspect/dump-set';
import { keyColumns, type KeySettings } from '../../core/inspect/key-columns';
import { keyListOf, type KeyList } from '../../core/inspect/key-list';
import type { TreeQuery } from '../../core/inspect/layout';
import type { TreePage } from '../../core/inspect/tree';
import { dumpKeyIn, type FoundKey } from '../../core/source/dump-key';
import { readText, type Content } from './content';

let dumpSet: DumpSet;

/** A worker holds the dumps of one text; `openDumps` comes first. */
export const DUMP_TASKS = {
  /** Gives the number of dumps. */
  async openDumps(content: Content): Promise<number> {
    dumpSet = new DumpSet(await readText(content));
    return dumpSet.dumps.length;
  },
  dumpIndexAt: (offset: number): number => dumpSet.indexAt(offset),
  dumpKeyAt: (offset: number): FoundKey | undefined => dumpKeyIn(dumpSet.dumps, offset),
  keyList: (index: number): KeyList => keyListOf(dumpSet.tree(index).root),
  dumpSummary: (index: number): DumpSummary => dumpSet.summary(index),
  async treePage(
    index: number,
    query: TreeQuery,
    from: number,
    count: number,
    settings: KeySettings,
  ): Promise<TreePage> {
    return dumpSet.tree(index).page(query, from, count, await keyColumns(settings));
  },
};
