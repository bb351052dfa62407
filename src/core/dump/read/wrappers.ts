import { LESS, OPEN_PAREN } from './characters';
import {
  CALL,
  CONSTANT,
  CUT,
  HOLDS_DATA,
  INCOMPLETE,
  KEYWORD_KEYS,
  MAPPING,
  NAME,
  NO_NODE,
  NUMBER,
  OMITTED,
  OPAQUE,
  SEQUENCE,
  SET,
  type Tape,
} from './tape';

const MAPPING_TYPE =
  /^(?:dict|OrderedDict|defaultdict|Counter|ChainMap|mappingproxy|SortedDict|ordereddict|sorteddict|frozendict|Map|o?dict_items)$/;
const SET_TYPE = /^(?:set|frozenset|Set|SortedSet|OrderedSet|o?dict_keys)$/;
const SEQUENCE_TYPE = /^(?:deque|SortedList|o?dict_values)$/;
/** Names that may be a subclass or a wrapper, where the argument has the right shape. */
const CLASS_LIKE =
  /^(?:_*[A-Z](?!\w*(?:Error|Exception|Warning)$)(?!xception$|rror$)|[a-z]+(?:dict|map|set)$|environ$)/;

/** Whether a call of this name can turn out to be a collection. */
export function mayBeCollection(type: string): boolean {
  return MAPPING_TYPE.test(type) || SET_TYPE.test(type) || SEQUENCE_TYPE.test(type) || CLASS_LIKE.test(type);
}

/** Turns `OrderedDict([(k, v)])`, `set([a])`, `<QueryDict: {…}>` and the like into what they hold. Other calls stay. */
export function unwrapCall(text: string, tape: Tape, call: number, printedName: string): number {
  const type = tape.type(call);
  const isAngled = text.charCodeAt(tape.start(call)) === LESS;
  // `event.set()` and `model.dict()` are methods.
  const isMethod = printedName !== type && (type === 'set' || type === 'dict');
  if (isMethod || (!isAngled && !mayBeCollection(type))) return call;
  const positional: number[] = [];
  const keywords: number[] = [];
  for (let index = 0; index < tape.childCount(call); index += 2) {
    const key = tape.child(call, index);
    if (key === NO_NODE) positional.push(tape.child(call, index + 1));
    else keywords.push(key, tape.child(call, index + 1));
  }
  const wrapper = new Wrapper(text, tape, call);
  if (SET_TYPE.test(type)) return wrapper.ofElements(SET, positional) ?? call;
  if (SEQUENCE_TYPE.test(type)) return wrapper.ofElements(SEQUENCE, positional) ?? call;
  if (MAPPING_TYPE.test(type)) return wrapper.ofKnownMapping(positional, keywords) ?? call;
  const collection = keywords.length === 0 ? wrapper.ofUnknownClass(positional) : undefined;
  if (collection !== undefined || !isAngled) return collection ?? call;
  return (
    wrapper.ofElements(SEQUENCE, positional) ??
    tape.add(OPAQUE | tape.flags(call, CUT | INCOMPLETE), tape.start(call), tape.end(call))
  );
}

class Wrapper {
  private flags: number;

  constructor(
    private readonly text: string,
    private readonly tape: Tape,
    private readonly call: number,
  ) {
    this.flags = tape.flags(call, CUT | INCOMPLETE | HOLDS_DATA);
  }

  ofElements(kind: number, positional: number[]): number | undefined {
    const { tape } = this;
    const [content] = positional;
    if (content === undefined) return this.withChildren(kind, []);
    const contentKind = tape.kind(content);
    const isEmpty = contentKind === OMITTED || (contentKind === MAPPING && tape.childCount(content) === 0);
    if (positional.length > 1 || !(isEmpty || contentKind === SET || contentKind === SEQUENCE))
      return undefined;
    return this.sharing(kind, content);
  }

  ofKnownMapping(positional: number[], keywords: number[]): number | undefined {
    const { tape } = this;
    const type = tape.type(this.call);
    // defaultdict prints its factory first, and SortedDict its key function.
    const takesFunction = type === 'defaultdict' || type === 'SortedDict';
    const contents = takesFunction ? this.afterFunctions(positional) : positional;
    if (contents.length > 1 && type !== 'ChainMap') return undefined;
    if (contents.length === 1 && keywords.length === 0 && tape.kind(contents[0]!) === MAPPING) {
      return this.sharing(MAPPING, contents[0]!);
    }
    const entries: number[] = [];
    if (!contents.every((content) => this.collectEntries(content, entries))) return undefined;
    if (keywords.length > 0) this.flags |= KEYWORD_KEYS;
    return this.withChildren(MAPPING, keywords.length > 0 ? entries.concat(keywords) : entries);
  }

  ofUnknownClass(positional: number[]): number | undefined {
    const { tape } = this;
    const [first, second] = positional;
    if (first === undefined || positional.length > 2) return undefined;
    if (second !== undefined) {
      // A subclass of defaultdict.
      const isFactory = /^(?:<(?:class|type|function) |None)/.test(this.text.substr(tape.start(first), 10));
      return isFactory && tape.kind(second) === MAPPING ? this.sharing(MAPPING, second) : undefined;
    }
    const kind = tape.kind(first);
    if (kind <= SET) return tape.flags(first, HOLDS_DATA) ? this.sharing(kind, first) : undefined;
    if (kind !== SEQUENCE || tape.childCount(first) === 0) return undefined;
    const type = tape.type(this.call);
    if (/set$/i.test(type) && !type.endsWith('QuerySet')) return this.sharing(SET, first);
    const entries: number[] = [];
    if (type.endsWith('QuerySet') || this.text.charCodeAt(tape.start(tape.child(first, 0))) !== OPEN_PAREN)
      return undefined;
    if (!this.collectEntries(first, entries) || entries.length === 0) return undefined;
    // `Polygon([(0, 0), (1, 1)])` holds points.
    const arePoints = !/dict|map|cache/i.test(type) && entries.every((node) => tape.kind(node) === NUMBER);
    return arePoints ? undefined : this.withChildren(MAPPING, entries);
  }

  private afterFunctions(positional: number[]): number[] {
    const leading = [OPAQUE, CONSTANT, NAME, CALL, NUMBER];
    const first = positional.findIndex((node) => !leading.includes(this.tape.kind(node)));
    if (first >= 0) return positional.slice(first);
    // `defaultdict(list, other)` has entries that are not shown.
    return positional.slice(1);
  }

  /** Appends the keys and values of a mapping or a list of pairs; false if `content` is neither. */
  private collectEntries(content: number, entries: number[]): boolean {
    const { tape } = this;
    const kind = tape.kind(content);
    if (kind !== MAPPING && kind !== SEQUENCE && kind !== OMITTED) return false;
    this.flags |= tape.flags(content, INCOMPLETE);
    const count = tape.childCount(content);
    for (let index = 0; index < count; index++) {
      const child = tape.child(content, index);
      if (kind === MAPPING) entries.push(child);
      else if (tape.kind(child) === SEQUENCE && tape.childCount(child) === 2) {
        entries.push(tape.child(child, 0), tape.child(child, 1));
      } else if (tape.flags(child, INCOMPLETE) && tape.childCount(child) < 2) this.flags |= INCOMPLETE;
      else return false;
    }
    return true;
  }

  private sharing(kind: number, content: number): number {
    this.flags |= this.tape.flags(content, INCOMPLETE | KEYWORD_KEYS);
    const node = this.add(kind);
    this.tape.shareChildren(node, content);
    return node;
  }

  private withChildren(kind: number, children: number[]): number {
    const node = this.add(kind);
    this.tape.setChildren(node, children, 0, children.length);
    return node;
  }

  private add(kind: number): number {
    const { tape, call } = this;
    const node = tape.add(
      kind | this.flags | (kind === SEQUENCE ? 0 : HOLDS_DATA),
      tape.start(call),
      tape.end(call),
    );
    tape.setType(node, tape.type(call));
    return node;
  }
}
