import type { JSX } from 'preact';
import type { ProfileDraft } from '../../protocol';
import { Awaited } from '../shared/blocks';
import { Button, Select, TextField } from '../shared/controls';
import { act } from '../shared/host';
import { useAnswer } from '../shared/use-answer';

export const FIRST_DRAFT: ProfileDraft = {
  scheme: 'kafka-java',
  shards: '12',
  nodes: '10.0.0.1:11211, 10.0.0.2:11211, 10.0.0.3:11211',
  algorithm: 'crc32',
  routingRule: 'classic',
};

const ROUTING_RULES = [
  ['classic', 'classic (7.x, 8.x)'],
  ['modulo', 'plain modulo (later 9.x)'],
] as const;

/** A profile to try without saving it. */
export function ProfileForm({
  draft,
  onChange,
}: {
  draft: ProfileDraft;
  onChange: (draft: ProfileDraft) => void;
}): JSX.Element {
  const bind = (field: keyof ProfileDraft): { value: string; onChange: (value: string) => void } => ({
    value: draft[field],
    onChange: (value) => onChange({ ...draft, [field]: value }),
  });
  return (
    <Awaited answer={useAnswer('schemeCatalogue', {})}>
      {({ schemes, algorithms }) => {
        const fields = schemes.find(({ name }) => name === draft.scheme)?.fields ?? [];
        return (
          <div class="line">
            <Select
              label="Scheme"
              options={schemes.map(({ name, label }) => [name, label])}
              {...bind('scheme')}
            />
            {fields.includes('algorithm') && (
              <Select label="Hash" options={algorithms} {...bind('algorithm')} />
            )}
            {fields.includes('routingRule') && (
              <Select<string> label="Routing rule" options={ROUTING_RULES} {...bind('routingRule')} />
            )}
            {fields.includes('shards') && <TextField label="Shards" size={6} {...bind('shards')} />}
            {fields.includes('nodes') && <TextField wide label="Nodes" {...bind('nodes')} />}
            <Button look="link" onClick={() => act('addProfile', { draft })}>
              Save as a profile
            </Button>
          </div>
        );
      }}
    </Awaited>
  );
}
