const MOST_SUGGESTIONS = 4;

/** The end of an error's sentence: the names near a wrong one, or all of them when none is near. */
export function suggestNames(wrong: unknown, names: readonly string[]): string {
  const near = typeof wrong === 'string' ? nearNames(foldName(wrong), names) : [];
  return near.length > 0 ? `did you mean ${listChoices(near)}?` : `use ${listChoices(names)}.`;
}

/** 'a, b or c'. */
export function listChoices(names: readonly string[]): string {
  return [names.slice(0, -1).join(', '), ...names.slice(-1)].filter(Boolean).join(' or ');
}

/** A name without the differences that people do not mean: letter case and punctuation. */
export function foldName(name: string): string {
  return name.toLowerCase().replace(/[-_/ ]/g, '');
}

function nearNames(wrong: string, names: readonly string[]): string[] {
  const mostEdits = wrong.length > 4 ? 2 : 1;
  return names
    .map((name) => {
      const folded = foldName(name);
      const isPart = wrong.length >= 3 && (folded.includes(wrong) || wrong.includes(folded));
      const edits =
        Math.abs(folded.length - wrong.length) > mostEdits ? Infinity : editDistance(wrong, folded);
      return { name, edits: isPart ? Math.min(edits, mostEdits) : edits };
    })
    .filter(({ edits }) => edits <= mostEdits)
    .sort((a, b) => a.edits - b.edits)
    .slice(0, MOST_SUGGESTIONS)
    .map(({ name }) => name);
}

/** Insertions, deletions, replacements and swaps of neighbours count one each. */
function editDistance(from: string, to: string): number {
  const rows = [Array.from({ length: to.length + 1 }, (_, column) => column)];
  for (let i = 1; i <= from.length; i++) {
    const above = rows[i - 1]!;
    const row = [i];
    for (let j = 1; j <= to.length; j++) {
      const replace = above[j - 1]! + (from[i - 1] === to[j - 1] ? 0 : 1);
      const isSwap = i > 1 && j > 1 && from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1];
      row.push(
        Math.min(replace, above[j]! + 1, row[j - 1]! + 1, isSwap ? rows[i - 2]![j - 2]! + 1 : Infinity),
      );
    }
    rows.push(row);
  }
  return rows[from.length]![to.length]!;
}
