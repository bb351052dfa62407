import type { ComponentChildren, JSX } from 'preact';
import type { HashRow, OutputForm, PythonChoice, TextOptions } from '../../protocol';
import { PythonHash } from '../python/python-hash';
import { Fold, Notice } from '../shared/blocks';
import { Copyable } from '../shared/copyable';
import { counted } from '../shared/format';
import { Visible } from '../shared/visible';
import { Bytes } from './bytes';
import { Digests } from './digests';
import { Fingerprint } from './fingerprint';

interface Props {
  item: number;
  row: HashRow;
  origin: string;
  caption: string;
  options: TextOptions;
  output: OutputForm;
  python: PythonChoice;
  isPython: boolean;
  /** With several rows, the detail of each starts folded. */
  alone: boolean;
  /** Shown between the answer and the detail. */
  children: ComponentChildren;
}

export function HashCard({
  item,
  row,
  origin,
  caption,
  options,
  output,
  python,
  isPython,
  alone,
  children,
}: Props): JSX.Element {
  const hashed = 'failure' in row ? undefined : row;
  return (
    <section class="card">
      <p>
        <Visible text={row.preview} /> <span class="quiet">· {origin}</span>
      </p>
      {'failure' in row ? (
        <Notice tone="error">{row.failure.message}</Notice>
      ) : (
        <div class="line">
          <Copyable large text={row.shortHash} what="the short hash" />
          <span class="quiet">{caption}</span>
        </div>
      )}
      {hashed?.asIsShortHash !== undefined && (
        <Notice tone="warning">
          CRLF was read as LF. As it is, the text hashes to{' '}
          <Copyable text={hashed.asIsShortHash} what="the as-is hash" />
        </Notice>
      )}
      {hashed?.quoted && <Notice>The quotes were selected, so they were hashed too.</Notice>}
      {children}
      {row.isStructure && (
        <Fold name={`fingerprint:${item}`} title="Fingerprint of the structure" open={alone}>
          <Fingerprint item={item} />
        </Fold>
      )}
      {hashed && (
        <>
          <Fold name={`digests:${item}`} title="Digests" open={alone}>
            <Digests item={item} options={options} output={output} />
          </Fold>
          <Fold name={`bytes:${item}`} title={`${counted(hashed.bytes.total, 'byte')} hashed`} open={alone}>
            <Bytes {...hashed.bytes} />
          </Fold>
        </>
      )}
      <Fold name={`python:${item}`} title="Python's hash()" open={alone && isPython && !row.isStructure}>
        <PythonHash item={item} initial={python} />
      </Fold>
    </section>
  );
}
