import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Method } from '../../protocol';
import { Button } from './controls';
import { act, onNews } from './host';

const PATIENCE_MS = 300;

/** How far a slow request is, with a way to cancel it. Quick ones never show it. */
export function Progress({ label, method }: { label: string; method: Method }): JSX.Element | null {
  const [shown, setShown] = useState(false);
  const [fraction, setFraction] = useState<number>();
  useEffect(() => {
    const timer = setTimeout(() => setShown(true), PATIENCE_MS);
    const stop = onNews((news) => {
      if (news.kind === 'progress' && news.method === method) setFraction(news.fraction);
    });
    return () => {
      clearTimeout(timer);
      stop();
    };
  }, [method]);
  if (!shown) return null;
  return (
    <div class="line">
      <span>{label}…</span>
      {fraction === undefined ? (
        <progress key="unknown" aria-label={label} />
      ) : (
        <progress aria-label={label} value={fraction} />
      )}
      <Button onClick={() => act('cancel', { method })}>Cancel</Button>
    </div>
  );
}
