import { Fragment, type JSX } from 'preact';
import type { HashRow } from '../../protocol';
import { Fold, Notice } from '../shared/blocks';
import { Copyable } from '../shared/copyable';
import { counted } from '../shared/format';
import { Visible } from '../shared/visible';
import { Bytes } from './bytes';

interface Props {
  index: number;
  row: HashRow;
  styleLabel: string;
  /** With several rows, the detail of each starts folded. */
  alone: boolean;
}

export function HashCard({ index, row, styleLabel, alone }: Props): JSX.Element {
  return (
    <section class="card">
      <p>
        <Visible text={row.preview} /> <span class="quiet">· {row.origin}</span>
      </p>
      {'failure' in row ? (
        <Notice tone="error">{row.failure.message}</Notice>
      ) : (
        <>
          <div class="line">
            <Copyable large text={row.shortHash} what="the short hash" />
            <span class="quiet">short hash, {styleLabel}</span>
          </div>
          {row.asIsShortHash !== undefined && (
            <Notice tone="warning">
              CRLF was read as LF. As it is, the text hashes to{' '}
              <Copyable text={row.asIsShortHash} what="the as-is hash" />
            </Notice>
          )}
          <Fold name={`digests:${index}`} title="Digests" open={alone}>
            <dl class="facts">
              {row.digests.map(({ label, value }) => (
                <Fragment key={label}>
                  <dt>{label}</dt>
                  <dd>
                    <Copyable text={value} what={label} />
                  </dd>
                </Fragment>
              ))}
            </dl>
          </Fold>
          <Fold name={`bytes:${index}`} title={`${counted(row.byteCount, 'byte')} hashed`} open={alone}>
            <Bytes hex={row.firstBytes} total={row.byteCount} />
          </Fold>
        </>
      )}
    </section>
  );
}
