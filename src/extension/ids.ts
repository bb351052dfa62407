export const VIEW_TYPE = 'hashlens.panel';

/** Command ids without their `hashlens.` prefix. Those that start with `hover.` serve the links of a hover. */
export const COMMAND_IDS = [
  'hashSelection',
  'copyShortHash',
  'insertShortHash',
  'explainHash',
  'hashFile',
  'showShard',
  'analyzeKeys',
  'addShardProfile',
  'inspectDump',
  'hover.copy',
  'hover.shards',
  'hover.inspect',
] as const;

export type CommandId = (typeof COMMAND_IDS)[number];
