import { LIMITS } from '../../limits';
import { NUMBER_TOO_LONG, TOO_MANY_VALUES } from '../../python/literal/size';
import { codePointsOf } from '../../python/value';
import { Refusal, type Data, type Entry, type Value } from '../value';
import { checkDepth, cutShort, endsInsideWord } from './faults';

/** Reads what Python's `json.loads` reads: JSON, with NaN and the infinities. */
export function readJson(text: string, start: number): Value {
  const reader = new JsonReader(text, start);
  const value = reader.value(0);
  if (reader.position < text.length) throw reader.unexpected('the end of the value', 0);
  return value;
}

const SPACE = /[ \t\r\n]*/y;
const WORD = /(?:null|true|false|NaN|-?Infinity|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)(?![\w.])/y;
const PLAIN_CHARACTERS = /[ !#-[\]-\uffff]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

class JsonReader {
  private tokenEnd = 0;
  private values = 0;

  constructor(
    private readonly text: string,
    public position: number,
  ) {
    this.moveTo(position);
  }

  value(depth: number): Value {
    const start = this.position;
    if (++this.values > LIMITS.literalValues) throw new Refusal('limit-exceeded', TOO_MANY_VALUES, start);
    let data: Data;
    if (this.take('[')) {
      checkDepth(depth + 1, start);
      const items: Value[] = [];
      while (this.hasNext(']', items.length)) items.push(this.value(depth + 1));
      data = { type: 'list', items };
    } else if (this.take('{')) {
      checkDepth(depth + 1, start);
      const entries: Entry[] = [];
      while (this.hasNext('}', entries.length)) entries.push([this.key(), this.value(depth + 1)]);
      data = { type: 'dict', entries };
    } else data = this.text[start] === '"' ? this.string() : this.word(depth);
    return Object.assign(data, { start, end: this.tokenEnd });
  }

  unexpected(wanted: string, depth = 1): Refusal {
    if (depth > 0 && endsInsideWord(this.text, this.position)) return cutShort(this.text);
    return new Refusal('bad-literal', `JSON needs ${wanted} here; correct the text`, this.position);
  }

  private hasNext(closer: string, count: number): boolean {
    if (this.take(closer)) return false;
    if (count > 0 && !this.take(',')) throw this.unexpected(`"," or "${closer}"`);
    return true;
  }

  private key(): Value {
    if (this.text[this.position] !== '"') throw this.unexpected('a key in double quotes');
    const key = this.value(0);
    if (!this.take(':')) throw this.unexpected('":"');
    return key;
  }

  private word(depth: number): Data & Pick<Value, 'fromCall'> {
    const end = this.endOf(WORD, this.position);
    if (end === undefined) throw this.unexpected('a value', depth);
    if (end - this.position > LIMITS.numberCharacters)
      throw new Refusal('limit-exceeded', NUMBER_TOO_LONG, this.position);
    const word = this.text.slice(this.position, end);
    this.moveTo(end);
    if (word === 'null') return { type: 'None' };
    if (word === 'true' || word === 'false') return { type: 'bool', value: word === 'true' };
    if (/[NI]/.test(word)) return { type: 'float', value: Number(word), fromCall: true };
    return /[.eE]/.test(word) ? { type: 'float', value: Number(word) } : { type: 'int', value: BigInt(word) };
  }

  private string(): Data {
    let end = this.endOf(PLAIN_CHARACTERS, this.position + 1)!;
    while (this.text[end] !== '"') {
      const escapeEnd = this.endOf(ESCAPE, end);
      if (escapeEnd === undefined) {
        if (/^(?:\\(?:u[\da-fA-F]{0,3})?)?\s*$/.test(this.text.slice(end))) throw cutShort(this.text);
        throw new Refusal('bad-literal', 'a JSON string needs a valid escape here; correct the text', end);
      }
      end = this.endOf(PLAIN_CHARACTERS, escapeEnd)!;
    }
    const body = this.text.slice(this.position + 1, end);
    this.moveTo(end + 1);
    const value = unescape(body);
    if (body.isWellFormed()) return { type: 'str', value };
    // Python pairs an escaped surrogate only with another escaped one.
    const runs = body.match(/(?:\\u.{4}|\\.)+|[^\\]+/g)!;
    const codePoints = runs.flatMap((run) => codePointsOf({ value: unescape(run) }));
    return { type: 'str', value, ...(codePoints.length > codePointsOf({ value }).length && { codePoints }) };
  }

  private take(token: string): boolean {
    const found = this.text[this.position] === token;
    if (found) this.moveTo(this.position + 1);
    return found;
  }

  private moveTo(tokenEnd: number): void {
    this.tokenEnd = tokenEnd;
    this.position = this.endOf(SPACE, tokenEnd)!;
  }

  private endOf(pattern: RegExp, from: number): number | undefined {
    pattern.lastIndex = from;
    return pattern.test(this.text) ? pattern.lastIndex : undefined;
  }
}

function unescape(body: string): string {
  return body.includes('\\') ? (JSON.parse(`"${body}"`) as string) : body;
}
