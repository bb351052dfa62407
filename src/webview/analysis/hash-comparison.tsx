import type { JSX } from 'preact';
import type { KeyReading } from '../../protocol';
import { Awaited } from '../shared/blocks';
import { DataTable } from '../shared/data-table';
import { count, percent } from '../shared/format';
import { useJob } from '../shared/use-answer';

export function HashComparison({
  reading,
  shards,
  integers,
}: {
  reading: KeyReading;
  shards: number;
  integers: boolean;
}): JSX.Element {
  return (
    <Awaited job="Hashing keys" answer={useJob('hashComparison', { reading, shards, integers })}>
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
            Keys are hashed as the text that is written{integers && ', except by Python'}. Avalanche is the
            share of output bits that one input bit flips; 50% is ideal. Digits is the shortest hex prefix
            with no collision.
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
