import { reprFloat } from '../python/repr';
import { Refusal, type Entry, type Value } from './value';

/** What sets one program's JSON apart from another's. */
export interface JsonDialect {
  separators: readonly [item: string, key: string];
  /** Undefined writes one line. */
  indent?: string;
  string(value: Value & { type: 'str' }): string;
  number(value: Value & { type: 'int' | 'float' }): string;
  /** The members to write, in order. */
  members(entries: Entry[]): Entry[];
}

export function writeJson(value: Value, dialect: JsonDialect, margin = '\n'): string {
  const { separators, indent } = dialect;
  const inner = margin + (indent ?? '');
  const enclose = (opener: string, parts: string[], closer: string): string =>
    indent === undefined || parts.length === 0
      ? opener + parts.join(separators[0]) + closer
      : opener + inner + parts.join(separators[0] + inner) + margin + closer;
  switch (value.type) {
    case 'None':
      return 'null';
    case 'bool':
      return String(value.value);
    case 'int':
    case 'float':
      return dialect.number(value);
    case 'str':
      return dialect.string(value);
    case 'list':
    case 'tuple':
      return enclose(
        '[',
        value.items.map((item) => writeJson(item, dialect, inner)),
        ']',
      );
    case 'dict': {
      const members = dialect
        .members(value.entries)
        .map(
          ([key, item]) => dialect.string(keyAsText(key)) + separators[1] + writeJson(item, dialect, inner),
        );
      return enclose('{', members, '}');
    }
    default:
      throw notJson(`JSON cannot hold a value of type ${typeName(value)}`, value);
  }
}

/** A key as `json.dumps` converts it. */
export function keyAsText(key: Value): Value & { type: 'str' } {
  if (key.type === 'str') return key;
  const { start, end } = key;
  if (key.type === 'None') return { type: 'str', value: 'null', start, end };
  if (key.type === 'bool') return { type: 'str', value: String(key.value), start, end };
  if (key.type === 'int' || key.type === 'float')
    return { type: 'str', value: pythonNumber(key), start, end };
  throw notJson(`JSON cannot hold a key of type ${typeName(key)}`, key);
}

export function pythonNumber({ value }: { value: number | bigint }): string {
  return typeof value === 'number' && Number.isFinite(value) ? reprFloat(value) : String(value);
}

export function notJson(reason: string, culprit: Value): Refusal {
  return new Refusal('unsupported-value', `${reason}; use the unordered form`, culprit.start);
}

/** Two surrogates that Python holds apart count, though they look like a pair in a JavaScript string. */
export function hasLoneSurrogate(text: Value & { type: 'str' }): boolean {
  return text.codePoints !== undefined || !text.value.isWellFormed();
}

function typeName(value: Value): string {
  return value.type === 'object' ? value.name : value.type;
}
