"""Prints seeded random values, with the canonical texts that docs/fingerprints.md and json.dumps give them."""
import collections, dataclasses, datetime as dt, decimal, enum, fractions, json, pprint, random, struct, sys, uuid

Point = collections.namedtuple('Point', 'y x')
User = dataclasses.make_dataclass('User', ['name', 'age'])
Color = enum.Enum('Color', 'RED GREEN')


def escape(text):
    def one(char):
        n = ord(char)
        if char in "'\\": return '\\' + char
        if 32 <= n < 127: return char
        return ('\\x%02x' if n < 256 else '\\u%04x' if n < 65536 else '\\U%08x') % n
    return ''.join(map(one, text))


def canonical(v, ordered):
    c = lambda item: canonical(item, ordered)
    entries = lambda parts: ','.join(parts if ordered else sorted(parts))
    if isinstance(v, enum.Enum): return '<%s.%s: %s>' % (type(v).__name__, v.name, c(v.value))
    if isinstance(v, (Point, User)):
        fields = v._asdict() if isinstance(v, Point) else vars(v)
        return '%s(%s)' % (type(v).__name__, entries([k + '=' + c(x) for k, x in fields.items()]))
    if v is None or isinstance(v, (int, float)): return repr(v)
    if isinstance(v, complex): return 'complex(%r,%r)' % (v.real or 0.0, v.imag or 0.0)
    if isinstance(v, str): return "'%s'" % escape(v)
    if isinstance(v, bytes): return "b'%s'" % escape(v.decode('latin-1'))
    if isinstance(v, bytearray): return 'bytearray(%s)' % c(bytes(v))
    if isinstance(v, list): return '[%s]' % ','.join(map(c, v))
    if isinstance(v, tuple): return '(%s%s)' % (','.join(map(c, v)), ',' * (len(v) == 1))
    if isinstance(v, (set, frozenset)): return '%s([%s])' % (type(v).__name__, ','.join(sorted(map(c, v))))
    if isinstance(v, dict): return '{%s}' % entries([c(k) + ':' + c(x) for k, x in v.items()])
    if isinstance(v, range): return 'range(%d,%d,%d)' % (v.start, v.stop, v.step)
    if isinstance(v, decimal.Decimal):
        sign, digits, exponent = v.normalize().as_tuple()
        return "Decimal('%s%se%d')" % ('-' * sign, ''.join(map(str, digits)), exponent)
    if isinstance(v, fractions.Fraction): return 'Fraction(%d,%d)' % (v.numerator, v.denominator)
    if isinstance(v, uuid.UUID): return "UUID('%s')" % v.hex
    if isinstance(v, dt.timedelta): return 'timedelta(microseconds=%d)' % (v // dt.timedelta(microseconds=1))
    if isinstance(v, dt.timezone): return 'timezone(%s)' % c(v.utcoffset(None))
    fields = [str(getattr(v, f)) for f in 'year month day hour minute second microsecond'.split() if hasattr(v, f)]
    if getattr(v, 'tzinfo', None): fields.append('tzinfo=' + c(v.tzinfo))
    if getattr(v, 'fold', 0): fields.append('fold=1')
    return '%s(%s)' % (type(v).__name__, ','.join(fields))


r = random.Random(8785)
some = lambda make: [make() for _ in range(r.randrange(5))]
pick = lambda *makers: r.choice(makers)()
text = lambda: ''.join(some(lambda: r.choice(list('ab19 \'"\\/\n\0\x7f\xe9\u2028\uffff\U0001f600') + ['\ud800!', '...', ' at 0x1'])))
number = lambda: r.choice([r.randint(-2, 12), r.getrandbits(90), r.random(), float(r.randrange(12)), -0.0, 1e16, 1e-5, True, False,
                           float('inf'), struct.unpack('d', struct.pack('Q', r.getrandbits(62)))[0]])
zone = lambda: r.choice([None, dt.timezone.utc, dt.timezone(dt.timedelta(minutes=-90))])


def exotic():
    n = r.randint(-2000, 2000)
    return r.choice([
        text().encode('utf-8', 'replace'), complex(r.choice([0, n]), -n / 8), decimal.Decimal(n * 10).scaleb(r.randint(-9, 9)),
        fractions.Fraction(n, 6), uuid.UUID(int=r.getrandbits(120)), dt.timedelta(hours=n / 7), dt.date(2024, 2, 29), range(n),
        dt.datetime(2024, 1, 2, 3, 0, n % 2, tzinfo=zone()), dt.time(n % 24, fold=n % 2, tzinfo=None), dt.time(1, tzinfo=zone()),
        r.choice(list(Color)), (number(), text()), frozenset(some(text)), Point(n, text())])


def value(depth, plain):
    if depth == 0: return pick(text, number, lambda: r.choice([None, float('nan')]), text if plain else exotic)
    child = lambda: value(r.randrange(depth), plain)
    key = r.choice([text, text, number, lambda: pick(text, number, lambda: None, text if plain else exotic)])
    mapping = lambda: {k: child() for k in some(key)}
    makers = [mapping, mapping, lambda: some(child), lambda: tuple(some(child)), lambda: collections.OrderedDict(mapping()),
              lambda: collections.defaultdict(list, mapping())]
    if not plain: makers += [lambda: set(some(key)), lambda: User(child(), child()), lambda: bytearray(b'\xff\'')]
    return pick(*makers)


def dumps(v, **options):
    try: return json.dumps(v, **options)
    except TypeError: return None


def row(source, v):
    return {'text': source, 'unordered': canonical(v, False), 'ordered': canonical(v, True),
            'python-json': dumps(v, sort_keys=True), 'python-json-compact': dumps(v, sort_keys=True, separators=(',', ':')),
            'indented': dumps(v, indent=2)}


documents = json.load(sys.stdin.buffer)
rows = []
if not documents:
    for index in range(600):
        v = value(3, index % 2)
        rows.append(row(repr(v), v))
        rows.append({**row(pprint.pformat(v, width=30), v), 'ordered': False, 'indented': False})
        if 'Point(' in repr(v):  # Text cannot tell a namedtuple, which json.dumps takes, from a dataclass.
            for last in rows[-2:]: last.update({'python-json': None, 'python-json-compact': None, 'indented': False})
        if dumps(v): documents.append(dumps(v))
for document in documents:
    v = json.loads(document)
    rows += [row(document, v), row(repr(v), v)]
json.dump(rows, sys.stdout)
