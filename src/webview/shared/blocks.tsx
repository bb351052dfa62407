import type { ComponentChildren, JSX } from 'preact';
import type { Example } from '../../protocol';
import { Button, Icon } from './controls';
import { classes } from './format';
import { act } from './host';
import { Progress } from './progress';
import { useSaved } from './saved-state';
import type { Answer } from './use-answer';

const NOTICE_ICONS = { info: 'info', good: 'pass', warning: 'warning', error: 'error' };

export function Notice({
  tone = 'info',
  large,
  children,
}: {
  tone?: keyof typeof NOTICE_ICONS;
  /** For the main answer of a page. */
  large?: boolean;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <div class={classes('notice', tone, large && 'large')} role={tone === 'error' ? 'alert' : undefined}>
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

interface AwaitedProps<T> {
  answer: Answer<T>;
  /** Names slow work, which gets a progress bar and Cancel in place of the old answer. */
  job?: string;
  children: (value: T) => ComponentChildren;
}

/** The answer once it is here; before that a progress line, and in its place any failure. */
export function Awaited<T>({ answer, job, children }: AwaitedProps<T>): JSX.Element {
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
  if (pending && job !== undefined) return <Progress label={job} method={answer.method} />;
  return (
    <>
      {pending && <div class="busy" role="progressbar" aria-label="Working" />}
      {value !== undefined && children(value)}
    </>
  );
}
