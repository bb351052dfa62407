import type { JSX } from 'preact';

/** A row of figures, each under its label. */
export function Tiles({ tiles }: { tiles: [label: string, value: string][] }): JSX.Element {
  return (
    <dl class="tiles">
      {tiles.map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd class="data">{value}</dd>
        </div>
      ))}
    </dl>
  );
}
