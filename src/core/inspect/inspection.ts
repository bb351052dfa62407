import type { DumpNode } from '../dump/node';
import type { TableSource } from './table-model';
import { Tree } from './tree';

/** One value in the Inspect tab, with what has been worked out about it. */
export class Inspection {
  readonly tree: Tree;

  constructor(
    readonly root: DumpNode,
    readonly table: TableSource,
  ) {
    this.tree = new Tree(root);
  }
}
