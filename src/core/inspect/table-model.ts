import type { DumpNode } from '../dump/node';
import { attempt, HashlensError } from '../errors';
import { reprString } from '../python/repr';
import { checkRuntime, type Runtime } from '../python/runtime';
import { keyIdOf, pictureOfPlan, type TablePicture } from '../python/table/picture';
import type { TablePlan } from '../python/table/plan';
import { planOf } from '../python/table/plan-of';
import { Children } from './children';

export interface TableQuery {
  runtime: string;
  seed: number;
  /** Null for the finished table. */
  step: number | null;
  /** A key's id, or a literal that was typed. */
  chosen: number | string | null;
}

export interface TableReport {
  picture: TablePicture;
  /** Where the slots come from, in a word and in a sentence. */
  basis: { label: 'from source' | 'modelled' | 'real'; sentence: string };
  /** The version and seed can be changed. */
  adjustable: boolean;
  /** Why the key that was typed is not shown. */
  notFound?: string;
}

export interface TableSource {
  report(query: TableQuery): TableReport;
}

/** The table that CPython builds from a display in source, or would build from printed keys. */
export class ModelledTable implements TableSource {
  private last?: { version: number; plan: TablePlan; fromSource: boolean };

  constructor(
    private readonly root: DumpNode,
    private readonly isPythonSource: boolean,
  ) {}

  report({ runtime: name, seed, step, chosen }: TableQuery): TableReport {
    const runtime = checkRuntime({ runtime: name, seed });
    const { plan, fromSource } = this.planFor(runtime);
    const id =
      typeof chosen === 'string'
        ? attempt(() => ({ id: keyIdOf(plan, chosen) }))
        : { id: chosen ?? undefined };
    const picture = pictureOfPlan(plan, runtime, {
      step: step ?? undefined,
      chosen: 'failure' in id ? undefined : id.id,
    });
    const missing =
      typeof chosen === 'string' && !picture.chosen
        ? 'That key is not in the table at this step.'
        : undefined;
    return {
      picture,
      basis: fromSource
        ? { label: 'from source', sentence: 'The table as this source builds it.' }
        : { label: 'modelled', sentence: this.doubts(picture) },
      adjustable: true,
      notFound: 'failure' in id ? id.failure.message : missing,
    };
  }

  private planFor(runtime: Runtime): { plan: TablePlan; fromSource: boolean } {
    const { version } = runtime;
    if (this.last?.version !== version) {
      const display = this.isPythonSource
        ? attempt(() => planOf({ source: this.root.text }, runtime))
        : undefined;
      const fromSource = display !== undefined && !('failure' in display);
      this.last = {
        version,
        fromSource,
        plan: fromSource ? display : planOf(printedOperations(this.root), runtime),
      };
    }
    return this.last;
  }

  private doubts({ order, step, steps }: TablePicture): string {
    const asPrinted = order.every(({ id }, position) => id === position);
    return [
      'Built by adding the keys as printed. The real history is unknown, so real slots may differ.',
      this.root.incomplete && 'The dump is cut short, so keys are missing.',
      step === steps && !asPrinted && 'Under this version and seed it does not iterate in the printed order.',
    ]
      .filter(Boolean)
      .join(' ');
  }
}

function printedOperations(root: DumpNode): { container: 'set' | 'dict'; ops: ['add', string][] } {
  if (root.language === 'javascript' || (root.kind !== 'mapping' && root.kind !== 'set')) {
    const what = root.language === 'javascript' ? 'a JavaScript value' : `a ${root.type}`;
    throw new HashlensError(
      'nothing-found',
      `The Table view draws a Python dict or set, and this is ${what}.`,
    );
  }
  const children = new Children(root);
  const ops = Array.from({ length: root.size }, (_, index): ['add', string] => {
    const key = children.hashedKeyAt(index)!;
    if (key.kind === 'opaque') {
      throw new HashlensError(
        'address-hash',
        `Key ${index} is an object whose hash cannot be known from its text; inspect the value in a debug session.`,
      );
    }
    return ['add', root.language === 'json' ? `u${reprString({ value: key.stringValue ?? '' })}` : key.text];
  });
  // A view of keys prints as a set does, but its table is a dict's.
  return { container: root.kind === 'set' && !root.type.endsWith('_keys') ? 'set' : 'dict', ops };
}
