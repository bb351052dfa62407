import type { JSX } from 'preact';

interface Props<T extends string> {
  label: string;
  tabs: readonly (readonly [T, string])[];
  current: T;
  onChange: (tab: T) => void;
  look: 'main' | 'inner';
}

const STEPS = new Map([
  ['ArrowLeft', -1],
  ['ArrowRight', 1],
]);

export function TabList<T extends string>({ label, tabs, current, onChange, look }: Props<T>): JSX.Element {
  const move = (event: KeyboardEvent, from: number): void => {
    const step = STEPS.get(event.key);
    if (step === undefined) return;
    const to = (from + step + tabs.length) % tabs.length;
    onChange(tabs[to]![0]);
    ((event.currentTarget as HTMLElement).parentElement!.children[to] as HTMLElement).focus();
  };
  return (
    <div class={`tabs ${look}`} role="tablist" aria-label={label}>
      {tabs.map(([tab, title], index) => (
        <button
          key={tab}
          type="button"
          role="tab"
          aria-selected={tab === current}
          tabIndex={tab === current ? 0 : -1}
          onClick={() => onChange(tab)}
          onKeyDown={(event) => move(event, index)}
        >
          {title}
        </button>
      ))}
    </div>
  );
}
