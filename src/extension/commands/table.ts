import { turnOffRule } from '../diagnostics/quick-fixes';
import type { CommandId } from '../ids';
import type { Services } from '../services';
import { addShardProfile } from './add-profile';
import { compareDumps } from './compare';
import { showExample } from './examples';
import { copyShortHash, hashSelection, insertShortHash } from './hash';
import { explainHash, hashFile } from './hash-file';
import { copyFromHover, inspectFromHover, shardsFromHover } from './hover-links';
import { inspectClipboard, inspectDump } from './inspect';
import { findHashSeed } from './seeds';
import { analyzeKeys, showShard } from './shards';
import { inspectVariable } from './variable';

/** Arguments come from menus, key bindings and other extensions, so each command checks its own. */
export const COMMANDS: Record<CommandId, (services: Services, ...args: unknown[]) => unknown> = {
  hashSelection,
  copyShortHash,
  insertShortHash,
  explainHash,
  hashFile,
  showShard,
  analyzeKeys,
  addShardProfile,
  inspectDump,
  inspectClipboard,
  compareDumps,
  findHashSeed,
  inspectVariable,
  'diagnostics.turnOff': turnOffRule,
  'walkthrough.example': showExample,
  'hover.copy': copyFromHover,
  'hover.shards': shardsFromHover,
  'hover.inspect': inspectFromHover,
};
