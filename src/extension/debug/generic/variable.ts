/** The fields in use of the Debug Adapter Protocol's `Variable`. */
export interface Variable {
  name: string;
  value: string;
  type?: string;
  /** Above zero when there are children. */
  variablesReference: number;
  namedVariables?: number;
  indexedVariables?: number;
  memoryReference?: string;
  presentationHint?: { kind?: string; lazy?: boolean; attributes?: string[] };
}

/** A name is the debugger's label. Only a literal, bare or in brackets, is taken for the key itself. */
export function keyToken({ name }: Variable): string {
  const inner = /^\[(["'].*)\]$/s.exec(name)?.[1] ?? name;
  return stringToken(inner) ?? numberToken(inner) ?? `k${name}`;
}

export function valueToken({ value }: Variable): string {
  if (/^(?:true|false|null)$/.test(value)) return `c${value}`;
  return stringToken(value) ?? numberToken(value) ?? `o${value}`;
}

/** Whether the children are named 0, 1, 2 or [0], [1], [2]. */
export function areItems(children: Variable[]): boolean {
  return children.every(({ name }, index) => name === `${index}` || name === `[${index}]`);
}

function numberToken(text: string): string | undefined {
  return /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i.test(text) ? `n${text}` : undefined;
}

/** Only the escapes that languages agree on are read. Dots may be where the debugger cut the string. */
function stringToken(text: string): string | undefined {
  const match = /^"((?:[^"\\]|\\["'\\nrt])*)"$|^'((?:[^'\\]|\\["'\\nrt])*)'$/.exec(text);
  const content = match?.[1] ?? match?.[2];
  if (content === undefined || /\.\.\.|…/.test(content)) return undefined;
  return `s${content.replace(/\\(.)/g, (_, letter: string) => ESCAPES[letter] ?? letter)}`;
}

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };
