import { hashReport } from '../../core/report/hash-report';
import { shardsReport } from '../../core/report/shards-report';
import { DUMP_TASKS } from './dump-tasks';

/** All that a worker can be asked. Arguments and results are plain data. */
export const TASKS = { hashReport, shardsReport, ...DUMP_TASKS };

export type Tasks = typeof TASKS;
