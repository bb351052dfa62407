import assert from 'node:assert/strict';
import { literalKey, SOURCE_LANGUAGES, SourceKeyFinder } from '../../../../src/core/source/key-at';

/** Every key that some offset gives, as `type:value`, or the bare value for text. */
function keysIn(language, text, from = 0, to = text.length) {
  const finder = new SourceKeyFinder(language);
  const keys = new Map();
  for (let offset = from; offset < to; offset++) {
    const key = finder.keyAt(text, offset);
    if (key === undefined) continue;
    assert.equal(key.spelling, text.slice(key.start, key.end));
    keys.set(key.start, key.type === 'text' ? key.value : `${key.type}:${key.value}`);
  }
  return [...keys.values()];
}

const LONG = 'x'.repeat(90);

const CASES = [
  [
    'python',
    `d = {'a\\n': 'v', 0x10: 2, b'\\xff': 3, -1: 0, x: 1, **y}`,
    ['a\n', 'integer:16', 'bytes:ff', 'integer:-1'],
  ],
  [
    'python',
    `{(1, 'a'): 0, None: 1, 1.5: 2, 'a' 'b': 3, 'c' + x: 4, inf: 5}`,
    ["other:(1, 'a')", 'other:None', 'other:1.5', 'ab'],
  ],
  ['python', `s = {'a', 2, f(3), [4]}; dict(name='v', n=1); f(no=1)`, ['a', 'integer:2', 'name', 'n']],
  ['python', `d['k'][0] + d[1:2] + d[x] + d[1, 2] + ['v']`, ['k', 'integer:0', 'other:1, 2']],
  ['python', `def f(a: Foo['t'] = d['k']) -> Bar['u']:\n  x: Baz['w'] = 1\n  A = Literal['a']`, ['k']],
  ['python', `if a:\n  pass\nelif d['k']:\n  x = '''\n{'no': 1}\n''' # {'no': 1}\n  f"{d['no']}"`, ['k']],
  ['python', `{'${LONG}': [${'1, '.repeat(50)}], 'b': lambda p, q='no': 1}`, [LONG, 'b']],
  ['python', `broken(\ndef f():\n  return {'k': 1}`, ['k']],
  [
    'javascript',
    `x = {a: 'v', 'b\\n': 1, 42: x, 0x10: y, ['c']: 1, [d]: 2, e() {}}`,
    ['a', 'b\n', '42', '16', 'c', 'e'],
  ],
  [
    'javascript',
    `new Map([['a', 'v'], [1, 2], [-2n, 3], [1.5, 0]]); new Set([7]); f([['no', 1]])`,
    ['a', 'integer:1', 'integer:-2', 'other:1.5', 'integer:7'],
  ],
  ['javascript', "o['k'] + o[`t`] + o[`${x}`] + o.p + `{no: ${o['in']}}` // {no: 1}", ['k', 't', 'in']],
  [
    'javascript',
    `label: for (;;) { switch (x) { case 'no': y = c ? 'no' : 1 } }\n/['"{]/.test(s); z = {k: 1}`,
    ['k'],
  ],
  [
    'typescript',
    `interface A { no: 1 }\ntype B = A['no'] | Map<string, { no: 2 }>\nconst c: { no: 3 } = { k: 1 };`,
    ['k'],
  ],
  [
    'typescript',
    `const m = new Map<string, number>([['k', 1]]); class C { no = 1; f() { return { j: 1 } } }`,
    ['k', 'j'],
  ],
  [
    'typescriptreact',
    `const v = <p style={{ k: 1 }}>don't d['no'] (<b a="{">{d['j']}</b></p>;\nf({ z: <i/> });`,
    ['k', 'j', 'z'],
  ],
  ['json', `{"a\\n": "v", "b": ["no", {"${LONG}" : 1}], "c": "\\"no\\": 1"}`, ['a\n', 'b', LONG, 'c']],
  ['jsonc', `{ // "no": 1\n "a" /* "no": 1 */ : 1 }`, ['a']],
  ['jsonl', `{"a": "cut\n{"b": 1}\n`, ['a', 'b']],
  [
    'yaml',
    `a b: v\n"q\\n": 'no: 1'\n'it''s': 1 # no: 1\n42: x\n1.5: y\non: z\n<<: *x\n`,
    ['a b', 'q\n', "it's", 'integer:42', 'other:1.5', 'on'],
  ],
  [
    'yaml',
    `- run: |\n    no: 1\n\n    "\n  k: >-\n   no: 2\n  u: http://x\n- v\n- t: one\n    'two\n  z: 1`,
    ['run', 'k', 'u', 't', 'z'],
  ],
  [
    'yaml',
    `m: {a: 1, "b":2, c, d: [no, e: 1,\n  no]}\r\n? x\r\n: y\r\n!!str 1: "\n  no: 1"\n---\n&a k: 1`,
    ['m', 'a', 'b', 'c', 'd', 'e', 'x', '1', 'k'],
  ],
  ['plaintext', `{'a': 1}`, []],
];

describe('SourceKeyFinder', () => {
  for (const [language, text, keys] of CASES) {
    it(`${language}: ${JSON.stringify(text.slice(0, 50))}`, () =>
      assert.deepEqual(keysIn(language, text), keys));
  }

  const rows = (row) => Array.from({ length: 5000 }, (_, index) => row(index)).join('');
  const LARGE = [
    ['python', `d = {\n${rows((n) => `  'k${n}': ['v', 1],\n`)}}`, true],
    ['python', `"""\n${rows((n) => `  {'k${n}': 1},\n`)}"""`, false],
    ['python', `d = [\n${rows((n) => `  'k${n}',\n`)}]`, false],
    ['javascript', `m = new Map([\n${rows((n) => `  ['k${n}', 'v'],\n`)}])`, true],
    ['javascript', rows((n) => `f({ k${n}: 1 })\n`), true],
    ['javascriptreact', `x = <div>\n${rows((n) => `<p style={{ k${n}: 1 }}>it's {v}</p>\n`)}</div>`, true],
    ['typescript', rows((n) => `/** Doc. */\nfunction f() {\n  return { k${n}: 1 };\n}\n\n`), true],
    ['javascript', rows((n) => `// Note.\nf({ k${n}: 1 })\n\n`), true],
    ['typescript', `interface A {\n${rows((n) => `  k${n}: string;\n`)}}`, false],
    ['json', `{${rows((n) => `"k${n}":"v",`)}"z":1}`, true],
    ['yaml', `a:\n${rows((n) => `  k${n}: v\n`)}`, true],
    ['yaml', `a: |\n${rows((n) => `  k${n}: v\n`)}`, false],
  ];
  for (const [language, text, isKey] of LARGE) {
    it(`is right in the middle of a long ${language} ${JSON.stringify(text.slice(0, 14))}`, () => {
      const found = keysIn(language, text, text.indexOf('k2500'), text.indexOf('k2502') + 1);
      assert.deepEqual(found, isKey ? ['k2500', 'k2501', 'k2502'] : []);
    });

    it(`scans a long ${language} ${JSON.stringify(text.slice(0, 14))} in slices`, () => {
      const offset = text.indexOf('k4990');
      const finder = new SourceKeyFinder(language);
      let slices = 1;
      while (!finder.prepare(text, offset, 0)) assert.ok(++slices < 100);
      assert.ok(slices > 1 || !isKey);
      assert.equal(finder.keyAt(text, offset)?.value, isKey ? 'k4990' : undefined);
    });
  }

  it('follows an edit far above the offset', () => {
    const text = `   \n${rows((n) => `d['k${n}']\n`)}`;
    const offset = text.indexOf('k4000');
    const finder = new SourceKeyFinder('python');
    assert.equal(finder.keyAt(text, offset).value, 'k4000');
    finder.invalidateFrom(0);
    assert.equal(finder.keyAt(`"""${text.slice(3)}`, offset), undefined);
  });

  it('takes text that is cut anywhere, or is of another language', function () {
    this.timeout(20_000);
    for (const language of SOURCE_LANGUAGES) {
      for (const [, text] of CASES) {
        for (let end = 1; end < text.length; end += 23) {
          const key = new SourceKeyFinder(language).keyAt(text.slice(0, end), end - 1);
          assert.ok(key === undefined || key.end === end);
        }
      }
    }
  });
});

describe('literalKey', () => {
  for (const [language, text, expected] of [
    ['python', "'a\\n'", ['text', 'a\n']],
    ['python', "b'a'", ['bytes', '61']],
    ['python', '-0x_10', ['integer', '-16']],
    ['python', "'\\ud83d\\ude00'", ['other', "'\\ud83d\\ude00'"]],
    ['python', "'a', 'b'", undefined],
    ['python', 'None', undefined],
    ['javascript', "'\\u{1f600}'", ['text', '😀']],
    ['javascript', '9007199254740993', ['other', '9007199254740993']],
    ['javascript', '9007199254740993n', ['integer', '9007199254740993']],
    ['javascript', "'a' + 'b'", undefined],
    ['json', '9007199254740993', ['integer', '9007199254740993']],
    ['json', "'a'", undefined],
    ['yaml', "'a\\n'''", ['text', "a\\n'"]],
    ['yaml', 'word', undefined],
    ['log', '"a\\/"', ['text', 'a/']],
    ['log', "u'a'", ['text', 'a']],
    ['log', '007', undefined],
  ]) {
    it(`${language}: ${text}`, () => {
      assert.deepEqual(
        literalKey(language, text),
        expected && { spelling: text, type: expected[0], value: expected[1] },
      );
    });
  }
});
