import { writeFileSync } from 'node:fs';
import type { Case, Prepare } from './case';

const DEFAULT_ROUNDS = 5;
const PATIENCE_MS = 5000;

/** The child's side of run.js: answers the one request on the command line. */
export async function serve(cases: Case[]) {
  const { job, index, scale, answerFile } = JSON.parse(process.argv[2]);
  const jobs = {
    list: () => cases.map(({ name }) => name),
    time: () => timeCase(cases[index], scale),
    memory: () => peakMegabytes(cases[index], scale),
  };
  writeFileSync(answerFile, JSON.stringify(await jobs[job]()));
  process.exit();
}

async function timeCase({ size: usualSize, unit, ours, peer, target = {}, rounds }: Case, scale: number) {
  const size = usualSize * scale;
  const deadline = rounds === undefined ? performance.now() + PATIENCE_MS : Infinity;
  let ms = Infinity;
  let peerMs = Infinity;
  // The sides take turns, so that a busy spell of the machine slows both.
  for (let round = 0; round < (rounds ?? DEFAULT_ROUNDS) && performance.now() < deadline; round++) {
    ms = Math.min(ms, await timeOnce(ours, size));
    if (peer) peerMs = Math.min(peerMs, await timeOnce(peer.prepare, size));
  }
  return {
    size,
    unit,
    ms,
    peer: peer && { name: peer.name, ms: peerMs },
    target: typeof target === 'function' ? target(size) : { ...target, ms: target.ms && target.ms * scale },
  };
}

async function timeOnce(prepare: Prepare, size: number) {
  const work = await prepare(size);
  gc();
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function peakMegabytes({ size, ours }: Case, scale: number) {
  await timeOnce(ours, size * scale);
  return (process.resourceUsage().maxRSS * 1024) / 1e6;
}
