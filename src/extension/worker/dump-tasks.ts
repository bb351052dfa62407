import { compareReport, type CompareReport } from '../../core/dump/diff/report';
import { exportNode, type ExportFormat } from '../../core/dump/export/export';
import type { DumpListing, DumpPlace, Spot } from '../../core/inspect/dump-set';
import type { EntryPart, InspectionSummary } from '../../core/inspect/inspection';
import { keyColumns, type KeySettings } from '../../core/inspect/key-columns';
import { keyListOf, type KeyList } from '../../core/inspect/key-list';
import type { TreeQuery } from '../../core/inspect/layout';
import { Shelf, type Target, type ValueId } from '../../core/inspect/shelf';
import type { TableQuery, TableReport } from '../../core/inspect/table';
import type { TreePage } from '../../core/inspect/tree';
import { dumpKeyIn, type FoundKey } from '../../core/source/dump-key';
import { readText, type Content } from './content';

/** The values that this worker holds for its view. */
export const shelf = new Shelf();

/** `text` numbers the texts that were opened. */
export const DUMP_TASKS = {
  /** Gives the number of dumps. */
  openDumps: async (text: number, content: Content, isPythonSource = false): Promise<number> =>
    shelf.openText(text, await readText(content), isPythonSource).dumps.length,
  dumpCount: (text: number): number => shelf.text(text).dumps.length,
  dumpIndexAt: (text: number, offset: number): number => shelf.text(text).indexAt(offset),
  dumpPairAt: (text: number, offset: number): DumpPlace[] | undefined => shelf.text(text).pairAt(offset),
  dumpKeyAt: (text: number, offset: number): FoundKey | undefined =>
    dumpKeyIn(shelf.text(text).dumps, offset),
  dumpTextAt: (text: number, offset: number): string | undefined =>
    shelf.text(text).dumps[shelf.text(text).indexAt(offset)]?.root.text,
  dumpsAround: (text: number, index: number): DumpListing[] => shelf.text(text).listAround(index),
  spotOfSpan: (text: number, span: { start: number; end: number }): Spot => shelf.text(text).spot(span),

  summary: (target: Target): InspectionSummary => shelf.at(target).summary(),
  treePage: async (
    target: Target,
    query: TreeQuery,
    from: number,
    count: number,
    settings: KeySettings,
  ): Promise<TreePage> => shelf.at(target).tree.page(query, from, count, await keyColumns(settings)),
  table: (target: Target, query: TableQuery): TableReport => shelf.at(target).facts.table.report(query),
  entryText: (target: Target, indexes: number[], part: EntryPart): string =>
    shelf.at(target).textOf(indexes, part),
  entrySpan(target: Target, indexes: number[]): { start: number; end: number } | undefined {
    const { key, value } = shelf.at(target).entryAt(indexes);
    return (key ?? value).span;
  },
  exported: (target: Target, format: ExportFormat): { text: string; losses: string[] } =>
    exportNode(shelf.at(target).root, format),
  keyList: (target: Target): KeyList => keyListOf(shelf.at(target).root),
  compare: (before: ValueId, after: ValueId, addresses: boolean): CompareReport =>
    compareReport(shelf.value(before).root, shelf.value(after).root, {
      addresses,
      name: shelf.value(after).facts.name,
    }),
};
