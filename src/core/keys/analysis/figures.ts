/** A share as a percentage, never rounded to all or nothing. */
export function percent(share: number): string {
  if (share > 0.999 && share < 1) return 'over 99.9%';
  return `${(share * 100).toLocaleString('en-US', { maximumSignificantDigits: 3 })}%`;
}

export function times(ratio: number): string {
  const digits = ratio < 1.01 ? 3 : ratio < 100 ? 2 : 0;
  return `${ratio.toLocaleString('en-US', { maximumFractionDigits: digits })} times`;
}

/** "a", "a and b", "a, b, and c". */
export function listed(items: readonly string[]): string {
  return new Intl.ListFormat('en-US').format(items);
}
