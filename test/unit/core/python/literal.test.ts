import assert from 'node:assert/strict';
import { parseLiteral } from '../../../../src/core/python/literal';
import { codePointsOf, spellingOf } from '../../../../src/core/python/value';
import { fixtureRows } from '../../../support/fixtures';

const optionsOf = ({ runtime }) => ({ python2: runtime === '2.7' });

describe('parseLiteral', () => {
  it('reads every literal that was hashed', () => {
    for (const row of fixtureRows('python-hash.jsonl')) {
      assert.equal(spellingOf(parseLiteral(row.literal, optionsOf(row)), row.literal), row.literal);
    }
  });

  it('gives the keys of every recorded display as they are spelled', () => {
    for (const row of fixtureRows('python-display.jsonl')) {
      const value = parseLiteral(row.source, optionsOf(row));
      const keys = (value.items ?? value.entries.map(([key]) => key)).map((key) =>
        spellingOf(key, row.source),
      );
      for (const key of row.order) assert.ok(keys.includes(key), `${key} in ${row.source}`);
    }
  });

  it('tells a display from a call, and says what the call was given', () => {
    const shapes = ['{1}', 'set([1])', 'set({1: 2})'].map((text) => parseLiteral(text));
    assert.deepEqual(
      shapes.map((value) => [value.fromCall, value.argument?.type]),
      [
        [undefined, undefined],
        [true, 'list'],
        [true, 'dict'],
      ],
    );
  });

  it('reads every spelling of an OrderedDict', () => {
    for (const text of [
      "OrderedDict([('b', 1), ('a', 2)])",
      "collections.OrderedDict({'b': 1, # one\n 'a': 2,})",
      'OrderedDict(b=1, a=2)',
    ]) {
      const { typeName, entries } = parseLiteral(text);
      assert.deepEqual(
        [typeName, ...entries.map(([key]) => spellingOf(key, text))],
        ['OrderedDict', "'b'", "'a'"],
      );
    }
  });

  it('keeps escaped surrogates apart', () => {
    assert.deepEqual(codePointsOf(parseLiteral("'\\ud83d' '\\ude00\\U0001f600'")), [0xd83d, 0xde00, 0x1f600]);
  });

  for (const [text, expected, python2] of [
    ['-0x_fF', { type: 'int', value: -255n }],
    ['10L', { type: 'int', value: 10n }],
    ['1_0.5e-1', { type: 'float', value: 1.05 }],
    ['-inf', { type: 'float', value: -Infinity, fromCall: true }],
    ['(1-2j)', { type: 'complex', real: 1, imag: -2, start: 0 }],
    ["Decimal('-1.50')", { negative: true, coefficient: 150n, exponent: -2n }],
    ['Fraction(2, -4)', { numerator: -1n, denominator: 2n }],
    ['timedelta(microseconds=2.5)', { microseconds: 2n }],
    ['timedelta(microseconds=2.5)', { microseconds: 3n }, true],
    ['017', { value: 15n }, true],
    ["'é'", { type: 'bytes', value: '\xc3\xa9' }, true],
    ["'a' ur'\\u00e9\\n'", { type: 'str', value: 'aé\\n' }, true],
  ]) {
    it(`reads ${text}${python2 ? ' as Python 2' : ''}`, () => {
      const value = parseLiteral(text, { python2 });
      assert.deepEqual(value, { ...value, ...expected });
    });
  }

  for (const [text, offset, message] of [
    ['', 0, /the text ends/],
    ['[1,\n  x]', 6, /line 2, column 3: only running code could give x/],
    ['{1: 2, 3}', 8, /expected ":"/],
    ["['a]", 1, /not closed/],
    ['1 + 2', 2, /arithmetic/],
    ['007', 0, /cannot start with 0/],
    ["'a' b'b'", 0, /cannot be joined/],
    ["f'{x}'", 0, /f-string/],
    ["__import__('os')", 0, /only running code/],
    ['date(2023, 2, 29)', 14, /from 1 to 28/],
    ['Fraction(1, 0)', 12, /other than 0/],
  ]) {
    it(`refuses ${JSON.stringify(text)}`, () =>
      assert.throws(() => parseLiteral(text), { code: 'bad-literal', offset, message }));
  }

  it('nests up to the limit and no further', () => {
    for (const [open, close] of [
      ['[', ']'],
      ['{1:', '}'],
      ['(', ',)'],
    ]) {
      const nested = (depth) => `${open.repeat(depth)}1${close.repeat(depth)}`;
      assert.equal(parseLiteral(nested(1000)).end, nested(1000).length);
      assert.throws(() => parseLiteral(nested(1001)), { code: 'limit-exceeded' });
    }
  });
});
