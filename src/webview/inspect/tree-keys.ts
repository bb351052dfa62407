import type { TreeRow } from '../../protocol';

/** What a key does in the tree: the row to select, which may lie past either end, or an action on this one. */
export function rowAfterKey(
  key: string,
  selected: number,
  row: TreeRow | undefined,
  pageSize: number,
): number | 'toggle' | 'reveal' | undefined {
  switch (key) {
    case 'ArrowDown':
      return selected + 1;
    case 'ArrowUp':
      return selected - 1;
    case 'PageDown':
      return selected + pageSize;
    case 'PageUp':
      return selected - pageSize;
    case 'Home':
      return 0;
    case 'End':
      return Infinity;
    case 'ArrowRight':
      return row?.open === false ? 'toggle' : selected + (row?.open ? 1 : 0);
    case 'ArrowLeft':
      if (row?.open) return 'toggle';
      return row && row.parentRow !== -1 ? row.parentRow : selected;
    case 'Enter':
      return 'reveal';
    case ' ':
      return row?.open === undefined ? selected : 'toggle';
    default:
      return undefined;
  }
}
