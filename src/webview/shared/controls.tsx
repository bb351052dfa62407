import type { ComponentChildren, JSX } from 'preact';
import { classes } from './format';

export function Icon({ name }: { name: string }): JSX.Element {
  return <span class={`codicon codicon-${name}`} aria-hidden="true" />;
}

interface ButtonProps {
  children: ComponentChildren;
  onClick: () => void;
  look?: 'primary' | 'secondary' | 'link';
  disabled?: boolean;
}

export function Button({ children, onClick, look = 'secondary', disabled }: ButtonProps): JSX.Element {
  return (
    <button type="button" class={classes('button', look)} onClick={onClick} disabled={disabled}>
      {children}
    </button>
  );
}

interface SelectProps<T extends string> {
  label: string;
  value: T;
  /** Each value with its label. */
  options: readonly (readonly [T, string])[];
  onChange: (value: T) => void;
}

export function Select<T extends string>({ label, value, options, onChange }: SelectProps<T>): JSX.Element {
  return (
    <label class="field">
      <span>{label}</span>
      <select aria-label={label} value={value} onChange={(event) => onChange(event.currentTarget.value as T)}>
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}
