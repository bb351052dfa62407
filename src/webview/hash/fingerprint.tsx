import type { JSX } from 'preact';
import type { FingerprintForm } from '../../protocol';
import { Awaited, Notice } from '../shared/blocks';
import { Button, Select } from '../shared/controls';
import { Copyable } from '../shared/copyable';
import { act } from '../shared/host';
import { useSaved } from '../shared/saved-state';
import { useAnswer } from '../shared/use-answer';

export function Fingerprint({ item }: { item: number }): JSX.Element {
  const [form, setForm] = useSaved<FingerprintForm>(`form:${item}`, 'unordered');
  return (
    <Awaited answer={useAnswer('fingerprint', { item, form })}>
      {({ forms, description, result }) => (
        <>
          <div class="line small">
            <Select label="Form" value={form} options={forms} onChange={setForm} />
            <span class="quiet">{description}</span>
          </div>
          {'failure' in result ? (
            <Notice tone="warning">
              {result.failure.message}{' '}
              {result.failure.offset !== undefined && (
                <Button
                  look="link"
                  onClick={() => act('revealInItem', { item, offset: result.failure.offset! })}
                >
                  Show the place
                </Button>
              )}
            </Notice>
          ) : (
            <>
              <p>
                <Copyable text={result.hash} what="the fingerprint" />
              </p>
              <pre class="sample">{result.canonicalStart}</pre>
              <p class="small">
                <Button look="link" onClick={() => act('copyCanonical', { item, form })}>
                  Copy the canonical text
                </Button>
              </p>
            </>
          )}
        </>
      )}
    </Awaited>
  );
}
