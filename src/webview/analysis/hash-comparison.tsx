import type { JSX } from 'preact';
import type { KeyReading } from '../../protocol';
import { Awaited } from '../shared/blocks';
import { DataTable } from '../shared/data-table';
import { count, percent } from '../shared/format';
import { useAnswer } from '../shared/use-answer';

export function HashComparison({ reading, shards }: { reading: KeyReading; shards: number }): JSX.Element {
  return (
    <Awaited job="Hashing keys" answer={useAnswer('hashComparison', { reading, shards })}>
      {({ rows, sentence }) => (
        <>
          <p>{sentence}</p>
          <DataTable
            label="Hash functions"
            heads={['hash', `mod ${shards}`, 'fullest', 'collisions', 'avalanche', 'digits']}
            rows={rows.map((row) => [
              row.label,
              <Sparkline counts={row.histogram} />,
              <span class={row.even ? undefined : 'badge warning'}>{row.evenness.toFixed(2)}×</span>,
              <span title={`An ideal hash gives about ${row.expectedCollisions.toPrecision(2)}`}>
                {count(row.collisions)}
              </span>,
              percent(row.avalanche),
              row.shortestUniqueHex ?? '–',
            ])}
          />
          <p class="quiet small">
            Avalanche is the share of output bits that one input bit flips; 50% is ideal. Digits is the
            shortest hex prefix with no collision.
          </p>
        </>
      )}
    </Awaited>
  );
}

function Sparkline({ counts }: { counts: number[] }): JSX.Element {
  const top = Math.max(1, ...counts);
  return (
    <span class="sparkline" aria-hidden="true">
      {counts.map((keys, index) => (
        <span key={index} class="bar" style={{ height: `${(keys / top) * 100}%` }} />
      ))}
    </span>
  );
}
