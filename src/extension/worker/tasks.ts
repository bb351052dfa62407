import { DUMP_TASKS } from './dump-tasks';
import { HASH_TASKS } from './hash-tasks';
import { KEY_TASKS } from './key-tasks';
import { LIVE_TASKS } from './live-tasks';
import { PYTHON_TASKS } from './python-tasks';

/** All that a worker can be asked. Arguments and results are plain data. */
export const TASKS = { ...HASH_TASKS, ...KEY_TASKS, ...PYTHON_TASKS, ...DUMP_TASKS, ...LIVE_TASKS };

export type Tasks = typeof TASKS;
