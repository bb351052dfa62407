import type { ComponentChildren, JSX } from 'preact';
import type { OutputForm, TextOptions } from '../../protocol';
import { optionsOf, Select } from '../shared/controls';

/** The options under which the short hash is the stable one. */
export const STABLE_OPTIONS: TextOptions = {
  encoding: 'UTF-8',
  lineEnds: 'lf',
  normalisation: 'as-is',
  finalNewline: 'as-is',
};

const SWITCHES: { [Name in keyof TextOptions]: [label: string, Record<TextOptions[Name], string>] } = {
  encoding: [
    'Encoding',
    {
      'UTF-8': 'UTF-8',
      'UTF-16LE': 'UTF-16LE',
      'UTF-16BE': 'UTF-16BE',
      'Latin-1': 'Latin-1',
      'Windows-1252': 'Windows-1252',
    },
  ],
  lineEnds: ['Line ends', { lf: 'LF', crlf: 'CRLF', 'as-is': 'as is' }],
  normalisation: ['Unicode', { 'as-is': 'as is', NFC: 'NFC', NFD: 'NFD', NFKC: 'NFKC', NFKD: 'NFKD' }],
  finalNewline: ['Final newline', { 'as-is': 'as is', add: 'add', strip: 'strip' }],
};

const OUTPUTS: Record<OutputForm, string> = {
  hex: 'hex',
  base64: 'base64',
  base64url: 'base64url',
  base32: 'base32',
  base62: 'base62',
  signed: 'signed',
  unsigned: 'unsigned',
};

interface Props {
  options: TextOptions;
  onChange: (options: TextOptions) => void;
  children: ComponentChildren;
}

export function Switches({ options, onChange, children }: Props): JSX.Element {
  return (
    <div class="line small">
      {optionsOf<keyof TextOptions, [string, Record<string, string>]>(SWITCHES).map(
        ([name, [label, choices]]) => (
          <Select<string>
            key={name}
            label={label}
            value={options[name]}
            options={optionsOf(choices)}
            onChange={(value) => onChange({ ...options, [name]: value })}
          />
        ),
      )}
      {children}
    </div>
  );
}

export function OutputSelect(props: {
  value: OutputForm;
  onChange: (output: OutputForm) => void;
}): JSX.Element {
  return <Select label="Digests as" options={optionsOf(OUTPUTS)} {...props} />;
}
