import type { JSX } from 'preact';
import type { Result } from '../../protocol';
import { Awaited } from '../shared/blocks';
import { Scope, useSaved } from '../shared/saved-state';
import { useAnswer } from '../shared/use-answer';
import { Inspector } from './inspector';
import { idOf, ValueSelect } from './value-select';

export function Dumps(): JSX.Element {
  return <Awaited answer={useAnswer('dumpStart', {})}>{(start) => <DumpChoice {...start} />}</Awaited>;
}

function DumpChoice({ value: first, against, python }: Result<'dumpStart'>): JSX.Element {
  const [value, setValue] = useSaved('value', first);
  return (
    <Awaited answer={useAnswer('dumpList', { around: value })}>
      {(values) => (
        <>
          {values.length > 1 && (
            <ValueSelect
              label="Dump"
              values={values}
              value={value}
              onChange={(chosen) => 'text' in chosen && setValue(chosen)}
            />
          )}
          <Scope.Provider value={idOf(value)}>
            <Inspector
              key={idOf(value)}
              value={value}
              values={values}
              against={idOf(value) === idOf(first) ? against : undefined}
              python={python}
            />
          </Scope.Provider>
        </>
      )}
    </Awaited>
  );
}
