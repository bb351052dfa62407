import assert from 'node:assert/strict';
import fc from 'fast-check';
import { lintPython } from '../../../../../src/core/source/lint/lint';
import { RULES } from '../../../../../src/core/source/lint/rules';

const flagged = (text: string) => lintPython(text).map(({ start, end }) => text.slice(start, end));

/** Each case marks what must be flagged with «»; the rest must not be. */
function cases(title: string, marked: string[]) {
  describe(title, () => {
    for (const text of marked) {
      it(JSON.stringify(text), () => {
        const expected = [...text.matchAll(/«(.*?)»/gs)].map((match) => match[1]);
        assert.deepEqual(flagged(text.replace(/[«»]/g, '')), expected);
      });
    }
  });
}

cases('lint: equal keys', [
  '{1: a, «1.0»: b, «True»: c}',
  '{0: a, «-0.0»: b, «0j»: c, «False»: d}',
  '{16: a, # note\n «0x10»: b}',
  `{'a': 1, **rest, «"\\x61"»: 2}`,
  '{(1, 2): a, «(True, 2.0)»: b}',
  "{'a': 1, «u'a'»: 2}",
  '{1: a, 1: b}',
  "{1: a, '1': b, b'1': c}",
  '{9007199254740993: a, 9007199254740993.0: b}',
  '{inf: a, 1e999: b, (Decimal(1),): c, (1,): d}',
  "{'\\xe9': 1, u'\\xe9': 2}",
  '{1: {1.0: a}, 2: 1.0, [1]: b}',
  '{1, 1.0}',
  '"{1: a, 1.0: b}"',
]);

cases('lint: hash modulo', [
  ...[
    "'a'",
    "b'a'",
    "f'{x}'",
    "'a' 'b'",
    'str(x)',
    'repr(x)',
    'x.encode()',
    "x.encode('utf-8')",
    "'{}'.format(x)",
    "''.join(x)",
    "'%d' % x",
    "(1, ('a', 2))",
    'datetime.datetime(2020, 1, 1)',
    'datetime.date.today()',
  ].map((value) => `import datetime\n«hash(${value}) % n»`),
  ...[
    'x',
    '1',
    "''",
    '(1, 2)',
    "len('a')",
    "'a' == x",
    'codec.encode(x)',
    'x.join(y)',
    'datetime.timedelta(1)',
    'datetime.datetime.now(utc)',
    'datetime.datetime(2020, 1, 1, tzinfo=utc)',
    'datetime.datetime(*parts)',
  ].map((value) => `import datetime\nhash(${value}) % n`),
  "«abs(hash('a')) % n»",
  "«(hash('a') & 0xffff) % n»",
  "'%d' % hash('a')",
  "f(hash('a')) % n",
  "self.hash('a') % n",
  'from datetime import datetime as dt\n«hash(dt.now()) % n»',
  'from mine import date\nhash(date(1)) % n',
  'def f(key: str):\n  return «hash(key.lower()) % n»',
  'from datetime import date\ndef f(day: date):\n  return «hash(day) % n»',
  "def f():\n  a = 'x'\n  b = a\n  g(b=1)\n  return «hash(b) % n»",
  "def f(key='a'):\n  return hash(key) % n",
  'def f(key: str | int):\n  return hash(key) % n',
  'def f(key: str):\n  return lambda key: hash(key) % n',
  'def f(key: str):\n  return [hash(key) % n for key in ids]',
  'def f(key: str): pass\ndef g(key):\n  return hash(key) % n',
  ...[
    'key = 1',
    'a, (key, b) = x',
    'key += x',
    'for a, key in x: pass',
    'with x as key: pass',
    'g(key := 1)',
    'if (key := 1): pass',
    'def g():\n    nonlocal key',
    'match x:\n    case [key]: pass',
  ].map((rebinding) => `def f():\n  key = 'a'\n  ${rebinding}\n  return hash(key) % n`),
  "def f():\n  a, b = 'xy'\n  return hash(a) % n",
  'a = b\nb = a\nhash(a) % n',
  "class A:\n  def __hash__(self):\n    return hash('a') % n",
  'class A:\n  def hash(self, key: str):\n    return «hash(key) % n»',
  "def f(hash): return hash('a') % n\ndef g(): return «hash('b') % n»",
  "def hash(x): pass\nhash('a') % n",
  "from mmh3 import hash\nhash('a') % n",
  "from mmh3 import *\nhash('a') % n",
  'str = int\nhash(str(x)) % n',
]);

cases('lint: hash seed', [
  `import os\n«os.environ["PYTHONHASHSEED"]» = str(seed)  # no subprocess here`,
  "from os import environ as env\n«env['PYTHONHASHSEED']» = '0'",
  "import os.path\n«os.environ.setdefault('PYTHONHASHSEED', '0')»",
  "import os as o\n«o.putenv('PYTHONHASHSEED', '0')»",
  "os.environ.update({'A': '1', «'PYTHONHASHSEED'»: '0'})",
  "os.environ.update(«PYTHONHASHSEED»='0')",
  "seed = os.environ['PYTHONHASHSEED']",
  "del os.environ['PYTHONHASHSEED']",
  "os.environ.get('PYTHONHASHSEED', '0')",
  "os.putenv('NAME', 'PYTHONHASHSEED')",
  "os.environ.update({'NAME': 'PYTHONHASHSEED'})",
  "env = os.environ.copy()\nenv['PYTHONHASHSEED'] = '0'",
  "def f(environ):\n  environ['PYTHONHASHSEED'] = '0'",
  "# os.environ['PYTHONHASHSEED'] = '0'",
  ...[
    'import subprocess',
    'from multiprocessing import Pool',
    'os.execv(a, b)',
    'mock.patch.dict(os.environ)',
  ].map((line) => `os.environ['PYTHONHASHSEED'] = '0'\n${line}`),
]);

cases('lint: ignore comments', [
  "hash('a') % n  # noqa",
  "hash('a') % n  # noqa\r\n«hash('b') % n»\r\n",
  "hash('a') % n  # type: ignore  # hashlens: ignore\n",
  "hash(\n  'a'\n) % n  # hashlens: ignore",
  '{\n  1: a,\n  1.0: b,  # noqa\n  «True»: c,\n}',
  "«hash('a') % n»  # noqa: E501",
  "«hash('# noqa') % n»",
]);

cases('lint: syntax errors', [
  '{1: a, 1.0: b',
  "hash('a') %",
  "class A:\n  def __hash__(self:\n    return hash('a') % n",
  "class A:\n  de __hash__(self):\n    return hash('a') % n",
  "def f():\n  x = = 1\n\ndef g():\n  return «hash('a') % n»\n",
]);

describe('lintPython', () => {
  const sample = "os.putenv('PYTHONHASHSEED', '0')\ndef f(k: str):\n  return {1: hash(k) % 2, True: 0}\n";

  it('reports every rule, in the order of the text', () => {
    const rules = lintPython(sample).map(({ rule }) => rule);
    assert.deepEqual(rules, RULES.map(({ id }) => id).reverse());
  });

  it('points at the key that is kept', () => {
    const [finding] = lintPython('{1: a, True: b}');
    assert.match(finding!.message, /^True equals the earlier key 1,/);
    assert.deepEqual(finding!.related, { start: 1, end: 2, message: 'The dict keeps this key, 1.' });
  });

  it('gives spans within the text after any edit', () => {
    const edit = fc.tuple(fc.nat(sample.length), fc.nat(12), fc.string({ maxLength: 3 }));
    const holds = fc.property(edit, ([at, length, inserted]) => {
      const text = sample.slice(0, at) + inserted + sample.slice(at + length);
      return lintPython(text).every(({ start, end }) => start >= 0 && start < end && end <= text.length);
    });
    fc.assert(holds, { seed: 1, numRuns: 300 });
  });

  it('survives deep nesting', () => {
    const deep = `${'('.repeat(5000)}x${')'.repeat(5000)}`;
    assert.deepEqual(flagged(`{${deep}: 1, 2: hash(${deep}) % n}`), []);
  });
});
