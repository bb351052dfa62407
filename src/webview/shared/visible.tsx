import type { JSX } from 'preact';
import { codePoints, markRuns } from './marks';

/** The user's text, with blank, invisible and look-alike characters shown for what they are. */
export function Visible({ text }: { text: string }): JSX.Element {
  if (text === '') return <span class="mark invisible">empty</span>;
  return (
    <bdi class="data">
      {markRuns(text).map(({ text: run, mark }) =>
        mark ? (
          <span class={`mark ${mark.kind}`} title={codePoints(run)}>
            {mark.shown}
          </span>
        ) : (
          run
        ),
      )}
    </bdi>
  );
}
