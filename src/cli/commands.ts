import type { Command } from './command';
import { diffCommand } from './commands/diff';
import { hashCommand } from './commands/hash';
import { inspectCommand } from './commands/inspect';
import { shardCommand } from './commands/shard';

export const COMMANDS: readonly Command[] = [hashCommand, shardCommand, inspectCommand, diffCommand];
