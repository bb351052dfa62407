import type { JSX } from 'preact';
import type { KeyReading } from '../../protocol';
import { Awaited, Notice } from '../shared/blocks';
import { Button, Checkbox, Select } from '../shared/controls';
import { useAnswer } from '../shared/use-answer';
import { Visible } from '../shared/visible';

/** What is being analyzed and how it was read, with the means to read it another way. */
export function KeyFileHeader({
  reading,
  onChange,
}: {
  reading: KeyReading;
  onChange: (reading: KeyReading) => void;
}): JSX.Element {
  const answer = useAnswer('keyFileFacts', { reading });
  return (
    <>
      <Awaited answer={answer}>
        {({ name, facts, note, isPart }) => (
          <>
            <h2>
              <Visible text={name} />
            </h2>
            {note !== undefined && <Notice tone="warning">{note}</Notice>}
            {facts && (
              <div class="line small">
                <span class="quiet">
                  {facts.description}
                  {isPart && ' Lines are counted from the start of the selection.'}
                </span>
                <Select
                  label="Read as"
                  value={facts.format}
                  options={facts.formats as [typeof facts.format, string][]}
                  onChange={(format) => onChange({ format })}
                />
                {facts.columns.length > 1 && (
                  <Select
                    label="Column"
                    value={facts.column ?? ''}
                    options={facts.columns.map((column) => [column, column])}
                    onChange={(column) => onChange({ ...reading, column })}
                  />
                )}
                {!facts.format.startsWith('json') && (
                  <Checkbox
                    label="Header row"
                    value={facts.header}
                    onChange={(header) => onChange({ format: reading.format, header })}
                  />
                )}
              </div>
            )}
          </>
        )}
      </Awaited>
      {answer.failure && (
        <p>
          <Button onClick={() => onChange({ format: 'lines' })}>Read one key a line</Button>
        </p>
      )}
    </>
  );
}
