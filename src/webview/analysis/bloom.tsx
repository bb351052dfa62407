import type { JSX } from 'preact';
import type { KeyReading } from '../../protocol';
import { Awaited } from '../shared/blocks';
import { TextField } from '../shared/controls';
import { Tiles } from '../shared/tiles';
import { count } from '../shared/format';
import { useSaved } from '../shared/saved-state';
import { useJob } from '../shared/use-answer';

export function Bloom({ reading }: { reading: KeyReading }): JSX.Element {
  const [rate, setRate] = useSaved('rate', '0.01');
  return (
    <>
      <TextField label="Wanted error rate" size={8} value={rate} onChange={setRate} />
      <Awaited job="Building the filter" answer={useJob('bloom', { reading, rate })}>
        {({ sentence, bits, hashes, predictedRate, measuredRate }) => (
          <>
            <p>{sentence}</p>
            <Tiles
              tiles={[
                ['bits', count(bits)],
                ['hashes', count(hashes)],
                ['predicted rate', predictedRate.toPrecision(2)],
                ['measured rate', measuredRate.toPrecision(2)],
              ]}
            />
          </>
        )}
      </Awaited>
    </>
  );
}
