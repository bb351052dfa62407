import { dumps } from './dumps';
import { keyFiles } from './key-files';
import { literals } from './literals';
import type { Target } from './target';

export const TARGETS: Record<string, Target<unknown>> = { dumps, literals, 'key-files': keyFiles };
