import type { Random } from './random';

const LONGEST_REPEAT = 60_000;

/** Up to four edits of `text`. `tokens` and pieces of `samples` are what gets inserted. */
export function mutate(random: Random, text: string, tokens: string[], samples: string[]): string {
  for (let edits = random.below(5); edits > 0; edits--) {
    const start = random.below(text.length + 1);
    const end = start + random.size(12);
    const [before, piece, after] = [text.slice(0, start), text.slice(start, end), text.slice(end)];
    const token = random.pick(tokens);
    text = random.pick([
      () => before + after,
      () => before + token + after,
      () => before + token + piece + after,
      () => before + token + piece + random.pick(tokens) + after,
      () => before + String.fromCharCode(random.size(0x10000) - 1) + piece + after,
      () => before + pieceOf(random, random.pick(samples)) + after,
      () => before + pieceOf(random, text) + piece + after,
      () => before + repeated(random, random.pick([piece, token, token + random.pick(tokens)])) + after,
      () => random.pick([before, piece + after]),
    ])();
  }
  return text;
}

function pieceOf(random: Random, text: string): string {
  const start = random.below(text.length);
  return text.slice(start, start + random.size(200));
}

/** A long run is what shows deep recursion and work that grows faster than the input. */
function repeated(random: Random, piece: string): string {
  const length = random.oneIn(30) ? random.below(LONGEST_REPEAT) : random.size(100);
  return piece.repeat(Math.ceil(length / Math.max(1, piece.length)));
}
