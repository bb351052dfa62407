// Every message between the host and the webview. The host checks what it gets against these schemas;
// the webview imports only the types.
import * as v from 'valibot';
import type { Failure } from './core/errors';
import type { DumpSummary } from './core/inspect/dump-set';
import type { TreePage } from './core/inspect/tree';
import type { HashRow } from './core/report/hash-report';
import type { ShardsReport } from './core/report/shards-report';

export type { Failure } from './core/errors';
export type { Cell } from './core/inspect/key-columns';
export type { RowPath, TreeQuery } from './core/inspect/layout';
export type { TreePage, TreeRow } from './core/inspect/tree';
export type { Hashed, HashRow } from './core/report/hash-report';
export type { ProfileAnswers } from './core/report/shards-report';
export type { Placement } from './core/shard/locator';

const nothing = v.object({});
const index = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const pageSize = v.pipe(index, v.maxValue(1000));
const tab = v.picklist(['hash', 'shards', 'inspect']);
const example = v.picklist(['hash', 'shards', 'dump']);
const rowPath = v.array(v.string());
const treeQuery = v.object({ opened: v.array(rowPath) });

/** What the webview may ask, with the parameters of each request. */
export const REQUESTS = {
  ready: nothing,
  showTab: v.object({ tab }),
  showExample: v.object({ example }),
  copy: v.object({ text: v.string() }),
  editProfiles: nothing,
  hashReport: nothing,
  shardsReport: nothing,
  dumpSummary: nothing,
  treePage: v.object({ query: treeQuery, from: index, count: pageSize }),
};

/** The answers. A request that is not here has none. */
interface Results {
  hashReport: { rows: HashRow[]; styleLabel: string };
  shardsReport: ShardsReport;
  dumpSummary: DumpSummary & { origin: string };
  treePage: TreePage;
}

export type Method = keyof typeof REQUESTS;
export type Params<M extends Method> = v.InferOutput<(typeof REQUESTS)[M]>;
export type Result<M extends Method> = M extends keyof Results ? Results[M] : unknown;

/** A message without an id wants no reply. */
export const WEBVIEW_MESSAGE = v.object({
  id: v.optional(index),
  method: v.picklist(Object.keys(REQUESTS) as Method[]),
  params: v.unknown(),
});
export type WebviewMessage = v.InferOutput<typeof WEBVIEW_MESSAGE>;

export type HostMessage =
  | { kind: 'state'; state: HostState }
  | { kind: 'reply'; id: number; result: unknown }
  | { kind: 'failure'; id: number; failure: Failure };

export type Tab = v.InferOutput<typeof tab>;
export type Example = v.InferOutput<typeof example>;

/** What each tab can be about. */
export interface SubjectKinds {
  hash: 'text';
  shards: 'keys';
  inspect: 'dump';
}

export interface HostState {
  tab: Tab;
  /** Grows whenever answers may have changed. */
  revision: number;
  tabs: { [T in Tab]: TabState<SubjectKinds[T]> };
}

export interface TabState<Kind> {
  /** New with each subject. */
  id: string;
  /** Absent while the tab is empty. */
  kind?: Kind;
  /** What the host needs to bring the subject back after a reload. */
  saved?: unknown;
}

/** What VS Code stores for the panel. Later releases must open it; see docs/architecture.md. */
export const SAVED_PANEL = v.object({
  version: v.literal(1),
  tab,
  subjects: v.record(tab, v.optional(v.object({ id: v.string(), subject: v.unknown() }))),
  views: v.record(tab, v.object({ subjectId: v.string(), options: v.record(v.string(), v.unknown()) })),
});
export type SavedPanel = v.InferOutput<typeof SAVED_PANEL>;
