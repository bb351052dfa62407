import type { Command } from './command';
import { hashCommand } from './commands/hash';
import { inspectCommand } from './commands/inspect';
import { shardCommand } from './commands/shard';

export const COMMANDS: readonly Command[] = [hashCommand, shardCommand, inspectCommand];
