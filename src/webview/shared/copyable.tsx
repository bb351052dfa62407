import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Icon } from './controls';
import { classes } from './format';
import { ask } from './host';

interface Props {
  text: string;
  /** What the text is, as in "Copy …". */
  what: string;
  large?: boolean;
  /** Words to show in place of the text. */
  label?: string;
  /** Data to show in place of the text. */
  children?: string;
}

/** A value that copies itself when clicked. */
export function Copyable({ text, what, large, label, children = text }: Props): JSX.Element {
  const [copied, flash] = useFlash();
  return (
    <button
      type="button"
      class={classes('copyable', large && 'large', copied && 'copied')}
      title={`Copy ${what}`}
      onClick={() => void ask('copy', { text }).then(flash)}
    >
      {label === undefined ? <span class="data">{children}</span> : <span class="button link">{label}</span>}
      <Icon name={copied ? 'check' : 'copy'} />
      <span class="for-screen-readers" role="status">
        {copied && 'Copied'}
      </span>
    </button>
  );
}

/** True for a moment after each call of the function: a success needs no pop-up. */
export function useFlash(): [boolean, () => void] {
  const [on, setOn] = useState(false);
  const flash = (): void => {
    setOn(true);
    setTimeout(() => setOn(false), 1500);
  };
  return [on, flash];
}
