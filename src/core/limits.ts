/** Every limit on input. docs/limits.md explains them and is tested against this table. */
export const LIMITS = {
  dumpCharacters: 256 * 1024 * 1024,
  nestingDepth: 1000,
  shards: 1_000_000,
  nodes: 10_000,
  pinnedExpressions: 12,
  historyReadings: 50,
  historyCharacters: 64 * 1024 * 1024,
  exportedCharacters: 32 * 1024 * 1024,
  lintedCharacters: 4 * 1024 * 1024,
  codeLineBytes: 16 * 1024,
  savedCharacters: 256 * 1024,
  selections: 1000,
} as const;
