import { parentPort, workerData } from 'node:worker_threads';
import { Random } from './random';
import { TARGETS } from './targets';

/** Of processor time, so that a busy machine does not count. */
const SLOW_MS = 1000;
const SLOW_MS_PER_CHARACTER = 0.01;

const { name, seed, deadline, current, only } = workerData;
const target = TARGETS[name];

async function tryInput(): Promise<void> {
  const input = target.generate(new Random(seed, current[0]));
  const report = (kind: string, detail: string) =>
    parentPort!.postMessage({ number: current[0], kind, detail, input: JSON.stringify(input) });
  if (only) report('asked for', '');
  const before = process.cpuUsage();
  try {
    await target.check(input);
  } catch (error) {
    const place = error.code === 'ERR_ASSERTION' ? '' : (/\n +at (\S+)/.exec(error.stack)?.[1] ?? '');
    const message = error.message.split(/[\n"']/)[0].replace(/\d+/g, 'N');
    report(`${error.name}: ${message.slice(0, 80)} ${place}`, error.stack);
  }
  const ms = process.cpuUsage(before).user / 1000;
  const work = (): number => JSON.stringify(input).length + (target.extraWork?.(input) ?? 0);
  if (ms > SLOW_MS && ms > SLOW_MS + SLOW_MS_PER_CHARACTER * work())
    report(`slow input ${current[0]}`, `${Math.round(ms)} ms`);
}

async function main(): Promise<void> {
  do {
    await tryInput();
    Atomics.add(current, 0, 1);
  } while (!only && Date.now() < deadline);
}

void main();
