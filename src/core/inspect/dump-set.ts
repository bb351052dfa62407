import type { Dump } from '../dump/node';
import { findDumps } from '../dump/read/find';
import { dumpAt } from '../dump/read/locate';
import { HashlensError } from '../errors';
import { summaryOf } from './preview';
import { Inspection } from './inspection';
import { ModelledTable } from './table-model';

export interface DumpSummary {
  /** Such as 'OrderedDict · 1,204 entries'. */
  title: string;
  /** From 0, in the text that was searched. */
  line: number;
  problems: string[];
}

/** The dumps of one text, and the tree of the one in view. */
export class DumpSet {
  readonly dumps: Dump[];
  private inView?: { index: number; inspection: Inspection };

  constructor(
    private readonly text: string,
    private readonly isPythonSource: boolean,
  ) {
    this.dumps = findDumps(text);
  }

  /** The dump around `offset`, or else the nearest on its line; -1 if there is none. */
  indexAt(offset: number): number {
    const around = dumpAt(this.dumps, offset);
    if (around) return this.dumps.indexOf(around);
    const lineStart = offset === 0 ? 0 : this.text.lastIndexOf('\n', offset - 1) + 1;
    const lineEnd = this.text.indexOf('\n', offset) >>> 0;
    const distance = ({ start, end }: Dump): number => Math.max(start - offset, offset - end);
    const onLine = this.dumps.filter(({ start, end }) => start <= lineEnd && end > lineStart);
    const [nearest] = onLine.sort((a, b) => distance(a) - distance(b));
    return nearest ? this.dumps.indexOf(nearest) : -1;
  }

  summary(index: number): DumpSummary {
    const { root, start, problems } = this.at(index);
    return {
      title: summaryOf(root),
      line: this.lineOf(start),
      problems: problems.slice(0, 5).map(({ message }) => message),
    };
  }

  inspection(index: number): Inspection {
    const { root } = this.at(index);
    if (this.inView?.index !== index)
      this.inView = { index, inspection: new Inspection(root, new ModelledTable(root, this.isPythonSource)) };
    return this.inView.inspection;
  }

  private at(index: number): Dump {
    const dump = this.dumps[index];
    if (!dump)
      throw new HashlensError('nothing-found', 'That dump is no longer in the text; run Inspect Dump again.');
    return dump;
  }

  private lineOf(offset: number): number {
    let line = 0;
    for (let at = this.text.indexOf('\n'); at !== -1 && at < offset; at = this.text.indexOf('\n', at + 1))
      line++;
    return line;
  }
}
