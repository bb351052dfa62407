/** The least widths in pixels. */
const KEY = 116;
const VALUE = 84;
const SHORT_HASH = 66;
const SHARD = 46;
const LIVE_HASH = 70;
const DIGIT = 8;
const GAP = 8;

/**
 * The tree's columns at a width. Keys and values must stay readable, and a sideways scroll could cut a digit off a
 * number unseen, so the last cells are left to the bar below when they do not fit.
 */
export function gridOf(
  width: number,
  positionDigits: number,
  titles: string[],
): { template: string; cells: number } {
  const position = (positionDigits + 0.5) * DIGIT;
  const columns = [`${position}px`, `minmax(${KEY}px, ${KEY}fr)`, `minmax(${VALUE}px, ${KEY}fr)`];
  let free = width - position - KEY - VALUE - 4 * GAP;
  for (const [index, title] of titles.entries()) {
    const least = index === 0 ? SHORT_HASH : title === 'hash()' ? LIVE_HASH : SHARD;
    free -= least + GAP;
    if (free < 0) break;
    columns.push(index === 0 ? `${least}px` : `minmax(${least}px, ${least * 1.3}fr)`);
  }
  return { template: columns.join(' '), cells: columns.length - 3 };
}
