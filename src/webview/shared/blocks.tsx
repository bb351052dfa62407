import type { ComponentChildren, JSX } from 'preact';
import type { Example } from '../../protocol';
import { Button, Icon } from './controls';
import { act } from './host';
import { useSaved } from './saved-state';
import type { Answer } from './use-answer';

const NOTICE_ICONS = { info: 'info', good: 'pass', warning: 'warning', error: 'error' };

export function Notice({
  tone = 'info',
  children,
}: {
  tone?: keyof typeof NOTICE_ICONS;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <div class={`notice ${tone}`} role={tone === 'error' ? 'alert' : undefined}>
      <Icon name={NOTICE_ICONS[tone]} />
      <div>{children}</div>
    </div>
  );
}

interface FoldProps {
  /** Names the fold in the saved state. */
  name: string;
  title: ComponentChildren;
  open?: boolean;
  children: ComponentChildren;
}

/** Detail below the answer. Its content is not rendered, and so asks the host nothing, until it is opened. */
export function Fold({ name, title, open: initiallyOpen = false, children }: FoldProps): JSX.Element {
  const [open, setOpen] = useSaved(`fold:${name}`, initiallyOpen);
  return (
    <details open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <Icon name={open ? 'chevron-down' : 'chevron-right'} />
        {title}
      </summary>
      {open && <div class="fold-body">{children}</div>}
    </details>
  );
}

export function Empty({
  title,
  example,
  children,
}: {
  title: string;
  example: Example;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <div class="empty">
      <h2>{title}</h2>
      {children}
      <Button look="primary" onClick={() => act('showExample', { example })}>
        Show an example
      </Button>
    </div>
  );
}

/** The answer once it is here; before that a progress line, and in its place any failure. */
export function Awaited<T>({
  answer,
  children,
}: {
  answer: Answer<T>;
  children: (value: T) => ComponentChildren;
}): JSX.Element {
  const { value, failure, pending, retry } = answer;
  if (failure) {
    const worthRetrying = ['internal', 'cancelled', 'unreadable-file'].includes(failure.code);
    return (
      <Notice tone={failure.code === 'cancelled' ? 'info' : 'error'}>
        {failure.message}{' '}
        {worthRetrying && (
          <Button look="link" onClick={retry}>
            Try again
          </Button>
        )}
      </Notice>
    );
  }
  return (
    <>
      {pending && <div class="busy" role="progressbar" aria-label="Working" />}
      {value !== undefined && children(value)}
    </>
  );
}
