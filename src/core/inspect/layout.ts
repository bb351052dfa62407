import type { DumpNode } from '../dump/node';
import { Children } from './children';

/** The names of the children that lead from the root to a row. */
export type RowPath = string[];

export interface TreeQuery {
  opened: RowPath[];
}

/** An open node. */
export interface Branch {
  readonly children: Children;
  readonly parent?: Place;
  readonly depth: number;
}

/** Where a row's entry lives. */
export interface Place {
  readonly branch: Branch;
  readonly index: number;
}

/** The rows of a tree under one query. Building costs O(rows), and finding a row O(1). */
export class Layout {
  private readonly branches: Branch[] = [];
  private readonly indexes: number[] = [];

  constructor(root: Children, query: TreeQuery) {
    this.addRows({ children: root, depth: 0 }, query.opened);
  }

  get rowCount(): number {
    return this.indexes.length;
  }

  placeAt(row: number): Place {
    return { branch: this.branches[row]!, index: this.indexes[row]! };
  }

  isOpen(row: number): boolean {
    return (this.branches[row + 1]?.depth ?? 0) > this.branches[row]!.depth;
  }

  /** The row of the entry that holds this row's entry; -1 at the top level. */
  parentRow(row: number): number {
    return this.branches.indexOf(this.branches[row]!) - 1;
  }

  private addRows(branch: Branch, opened: RowPath[]): void {
    const { children, depth } = branch;
    const below = pathsByChild(children, opened, depth);
    for (let index = 0; index < children.node.size; index++) {
      this.branches.push(branch);
      this.indexes.push(index);
      const paths = below.get(index);
      if (paths?.some((path) => path.length === depth + 1)) {
        this.addRows(
          {
            children: new Children(children.node.valueAt(index)),
            parent: { branch, index },
            depth: depth + 1,
          },
          paths,
        );
      }
    }
  }
}

function pathsByChild(children: Children, paths: RowPath[], depth: number): Map<number, RowPath[]> {
  const byChild = new Map<number, RowPath[]>();
  for (const path of paths) {
    const index = depth < path.length ? children.indexOf(path[depth]!) : undefined;
    if (index !== undefined) byChild.set(index, [...(byChild.get(index) ?? []), path]);
  }
  return byChild;
}

export function pathOf(place: Place | undefined): RowPath {
  return place ? [...pathOf(place.branch.parent), place.branch.children.nameAt(place.index)] : [];
}

export function valueOf({ branch, index }: Place): DumpNode {
  return branch.children.node.valueAt(index);
}
