import { Fragment, type JSX } from 'preact';
import type { KeyReading, ProfileChoice } from '../../protocol';
import { Awaited } from '../shared/blocks';
import { TextField } from '../shared/controls';
import { percent } from '../shared/format';
import { useSaved } from '../shared/saved-state';
import { useJob } from '../shared/use-answer';

export function Resharding({
  reading,
  choice,
  from,
}: {
  reading: KeyReading;
  choice: ProfileChoice;
  from: number;
}): JSX.Element {
  const [to, setTo] = useSaved(`to:${from}`, String(from + 1));
  return (
    <>
      <TextField label={`From ${from} to`} size={6} value={to} onChange={setTo} />
      <Awaited job="Placing keys again" answer={useJob('resharding', { reading, choice, to })}>
        {({ rows, sentence, note }) => (
          <>
            <p>{sentence}</p>
            <dl class="facts">
              {rows.map(({ label, moved }) => (
                <Fragment key={label}>
                  <dt>{label}</dt>
                  <dd class="share">
                    <span class="bar" style={{ width: `calc((100% - 8ch) * ${moved})` }} />
                    {percent(moved)}
                  </dd>
                </Fragment>
              ))}
            </dl>
            {note !== undefined && <p class="quiet small">{note}</p>}
          </>
        )}
      </Awaited>
    </>
  );
}
