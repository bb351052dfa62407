import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ExportFormat, Target } from '../../protocol';
import { Notice } from '../shared/blocks';
import { Button, Menu, optionsOf } from '../shared/controls';
import { act, ask, type RequestFailed } from '../shared/host';

const FORMATS: Record<ExportFormat, string> = { json: 'JSON', python: 'Python', yaml: 'YAML', csv: 'CSV' };

/** The actions on the whole value, and a notice of what the last export could not keep. */
export function useExport(target: Target): { menu: JSX.Element; losses: JSX.Element | false } {
  const [losses, setLosses] = useState<string[]>([]);
  const choices = (verb: string, to: 'clipboard' | 'editor'): [string, () => void][] =>
    optionsOf(FORMATS).map(([format, label]) => [
      `${verb} as ${label}`,
      () =>
        void ask('exportValue', { target, format, to }).then(setLosses, (error: unknown) =>
          setLosses([(error as RequestFailed).message]),
        ),
    ]);
  return {
    menu: (
      <div class="line small">
        <Button look="link" onClick={() => act('analyzeInspected', { target })}>
          Analyze keys
        </Button>
        <Menu label="Export" choices={[...choices('Copy', 'clipboard'), ...choices('Open', 'editor')]} />
      </div>
    ),
    losses: losses.length > 0 && (
      <Notice tone="warning">
        {losses.map((loss) => (
          <p key={loss}>{loss}</p>
        ))}
        <Button look="link" onClick={() => setLosses([])}>
          Dismiss
        </Button>
      </Notice>
    ),
  };
}
