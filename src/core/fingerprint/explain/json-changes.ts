import { dumpsLikePython, type JsonValue, readJsonValue, stringifyLikeJavaScript } from '../json-rewrite';
import { type Change, textChange } from './change';

/** The usual calls of `json.dumps` and `JSON.stringify`. Make them for one search: they remember what they read. */
export function jsonChanges(): Change[] {
  const read = remembering(readJsonValue);
  return [...JAVASCRIPT_WRITERS, ...PYTHON_WRITERS].map(({ call, rarity, write }) => {
    const rewrite = remembering((text) => {
      const json = read(text);
      return json === undefined ? undefined : write(json);
    });
    return textChange(`rewritten by ${call}`, rarity, (text) => rewrite(text.trim()));
  });
}

interface Writer {
  readonly call: string;
  readonly rarity: number;
  readonly write: (value: JsonValue) => string | undefined;
}

const JAVASCRIPT_LAYOUTS = [
  { code: '', rarity: 1 },
  { code: ', null, 2', rarity: 2, indent: 2 },
  { code: ', null, 4', rarity: 3, indent: 4 },
];

const JAVASCRIPT_WRITERS = JAVASCRIPT_LAYOUTS.flatMap(({ code, rarity, indent }) =>
  [false, true].map((sortKeys): Writer => ({
    call: `JavaScript's \`JSON.stringify(x${code})\`${sortKeys ? ' with sorted keys' : ''}`,
    rarity: sortKeys ? rarity + 1 : rarity,
    write: (value) => stringifyLikeJavaScript(value, { sortKeys, indent }),
  })),
);

const PYTHON_LAYOUTS: { code: string; rarity: number; separators: [string, string]; indent?: number }[] = [
  { code: '', rarity: 1, separators: [', ', ': '] },
  { code: ", separators=(',', ':')", rarity: 1, separators: [',', ':'] },
  { code: ', indent=2', rarity: 2, separators: [',', ': '], indent: 2 },
  { code: ', indent=4', rarity: 3, separators: [',', ': '], indent: 4 },
];

const PYTHON_WRITERS = PYTHON_LAYOUTS.flatMap(({ code, rarity, ...layout }) =>
  [true, false].flatMap((ensureAscii) =>
    [false, true].map((sortKeys): Writer => ({
      call: `Python's \`json.dumps(x${sortKeys ? ', sort_keys=True' : ''}${code}${ensureAscii ? '' : ', ensure_ascii=False'})\``,
      rarity: ensureAscii ? rarity : rarity + 1,
      write: (value) => dumpsLikePython(value, { sortKeys, ensureAscii, ...layout }),
    })),
  ),
);

function remembering<T>(work: (text: string) => T): (text: string) => T {
  const results = new Map<string, T>();
  return (text) => {
    if (!results.has(text)) results.set(text, work(text));
    return results.get(text) as T;
  };
}
