import type { Command, HelpRow } from './command';
import { alignColumns } from './print';

export function mainHelp(commands: readonly Command[]): string[] {
  return [
    'Usage: hashlens COMMAND [OPTION…] [FILE…]',
    '',
    'Reads the files named, or standard input when there is none or the name is "-".',
    ...section(
      'Commands',
      commands.map(({ name, summary }) => [name, summary]),
    ),
    ...section('Options', [
      ['-h, --help', "Show this help; after a command, that command's options."],
      ['--version', 'Show the version.'],
    ]),
    ...section('Exit status', [
      ['0', 'Done.'],
      ['1', 'A difference, a mismatch or nothing found.'],
      ['2', 'Bad usage or bad input.'],
    ]),
  ];
}

export function commandHelp({ name, usage, summary, options, tables = {} }: Command): string[] {
  const optionRows = Object.entries(options).map(([option, { value, help }]): HelpRow => [
    value ? `--${option} ${value}` : `--${option}`,
    help,
  ]);
  return [
    `Usage: hashlens ${name} ${usage}`,
    '',
    summary,
    ...section('Options', optionRows),
    ...Object.entries(tables).flatMap(([heading, rows]) => section(heading, rows)),
  ];
}

function section(heading: string, rows: readonly HelpRow[]): string[] {
  return ['', `${heading}:`, ...alignColumns(rows).map((line) => `  ${line}`)];
}
