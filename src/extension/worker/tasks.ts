import { shardsReport } from '../../core/report/shards-report';
import { DUMP_TASKS } from './dump-tasks';
import { HASH_TASKS } from './hash-tasks';

/** All that a worker can be asked. Arguments and results are plain data. */
export const TASKS = { shardsReport, ...HASH_TASKS, ...DUMP_TASKS };

export type Tasks = typeof TASKS;
