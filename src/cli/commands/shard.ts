import { HashlensError } from '../../core/errors';
import { listChoices } from '../../core/hash/near-names';
import { ShardCounter } from '../../core/shard/count';
import { KEY_TYPES } from '../../core/shard/key-type';
import { createLocator, type Locator } from '../../core/shard/locator';
import { checkProfile } from '../../core/shard/profile';
import { SCHEMES } from '../../core/shard/schemes';
import { type Arguments, usageError } from '../arguments';
import { type Command, EXIT, type ExitStatus, type Io, JSON_OPTION } from '../command';
import { inputName, readChunks, STDIN } from '../input';
import { alignColumns, printJson, printLines } from '../print';

export const shardCommand: Command = {
  name: 'shard',
  summary: 'Show where one key lands, or count the keys of each shard (UTF-8, one key a line).',
  usage: '[FILE] --scheme S [OPTION…]',
  mostFiles: 1,
  options: {
    scheme: { value: 'S', help: 'One of the schemes below.' },
    shards: { value: 'N', help: 'The number of shards, partitions or masters.' },
    key: { value: 'K', help: 'Place this one key, and show the steps.' },
    'key-type': { value: 'TYPE', help: `${listChoices(KEY_TYPES)}; text by default.` },
    algorithm: { value: 'A', help: 'The hash that modulo uses; crc32 by default.' },
    json: JSON_OPTION,
  },
  tables: { Schemes: SCHEMES.map(({ name, description }) => [name, description]) },
  run: runShard,
};

async function runShard(args: Arguments, io: Io): Promise<ExitStatus> {
  const key = args.text('key');
  if (key !== undefined && args.files.length > 0) throw usageError('Give --key or a file, not both.');
  try {
    const locator = await createLocator(
      checkProfile({
        scheme: args.text('scheme'),
        keyType: args.text('key-type'),
        shards: args.count('shards'),
        algorithm: args.text('algorithm'),
      }),
    );
    if (key === undefined) await countKeys(locator, args, io);
    else placeKey(key, locator, args, io);
    return EXIT.done;
  } catch (error) {
    throw error instanceof HashlensError && error.code === 'bad-profile' ? inOptionWords(error) : error;
  }
}

/** A profile's field "keyType" is the option --key-type here. */
function inOptionWords({ message }: HashlensError): HashlensError {
  const toOption = (_: string, field: string): string =>
    `The option --${field.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
  return usageError(message.replace(/^The field "(\w+)"/, toOption));
}

function placeKey(key: string, locator: Locator, args: Arguments, io: Io): void {
  const placement = locator.explain(key);
  if (args.has('json')) {
    const counts = locator.shardNames.map((name) => (name === placement.shard ? 1 : 0));
    printJson(io, { profile: locator.profile, keys: 1, counts, key, ...placement });
    return;
  }
  const { answer, detail, keyType, steps } = placement;
  const rows = [
    ['Scheme', locator.title],
    ['Key', JSON.stringify(key), keyType],
    ...steps.map(({ label, value, note = '' }) => [label, value, note]),
  ];
  printLines(io, [answer, ...(detail ? [detail] : []), ...alignColumns(rows).map((row) => `  ${row}`)]);
}

async function countKeys(locator: Locator, args: Arguments, io: Io): Promise<void> {
  const file = args.files[0] ?? STDIN;
  const counter = new ShardCounter(locator);
  for await (const chunk of readChunks(file, io)) counter.add(chunk);
  const counts = counter.finish();
  const keys = counts.reduce((sum, count) => sum + count, 0);
  if (args.has('json')) printJson(io, { profile: locator.profile, keyType: locator.keyType, keys, counts });
  else if (keys > 0) printLines(io, countTable(locator, counts, keys));
  if (keys === 0) {
    throw new HashlensError(
      'nothing-found',
      `There are no keys in ${inputName(file)}; give one key a line, or --key.`,
    );
  }
}

function countTable(
  { title, keyType, scheme, shardNames }: Locator,
  counts: number[],
  keys: number,
): string[] {
  const rows = counts.map((count, index) => [
    String(shardNames[index]),
    String(count),
    `${((100 * count) / keys).toFixed(2)}%`,
  ]);
  return [
    `${title}: ${keys} ${keyType} ${keys === 1 ? 'key' : 'keys'}`,
    ...alignColumns([[scheme.shardWord, 'keys', 'share'], ...rows]),
  ];
}
