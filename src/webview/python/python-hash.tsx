import type { JSX } from 'preact';
import type { PythonChoice } from '../../protocol';
import { Awaited, Notice } from '../shared/blocks';
import { Copyable } from '../shared/copyable';
import { useSaved } from '../shared/saved-state';
import { useAnswer } from '../shared/use-answer';
import { Visible } from '../shared/visible';
import { RuntimeFields } from './runtime-fields';

export function PythonHash({ item, initial }: { item: number; initial: PythonChoice }): JSX.Element {
  const [chosen, setChosen] = useSaved<PythonChoice | null>(`python:${item}`, null);
  const python = chosen ?? initial;
  return (
    <>
      <div class="line small">
        <RuntimeFields value={python} onChange={setChosen} />
      </div>
      <Awaited answer={useAnswer('pythonHash', { item, python })}>
        {({ literal, hash, sentence, unverified }) => (
          <>
            <p>
              <span class="data">hash(</span>
              <Visible text={literal} />
              <span class="data">) == </span>
              <Copyable text={hash} what="the Python hash" />
            </p>
            <p class="quiet small">{sentence}</p>
            {unverified !== undefined && <Notice tone="warning">{unverified}</Notice>}
          </>
        )}
      </Awaited>
    </>
  );
}
