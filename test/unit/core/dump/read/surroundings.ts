const two = (number) => String(number % 60).padStart(2, '0');
const eachLine = (margin) => (text) =>
  text
    .split('\n')
    .map((line, index) => margin(index) + line)
    .join('\n');

/** Each kind of text that a dump arrives in. */
export const SURROUNDINGS = {
  bare: (text) => text,
  pytest: eachLine(() => 'E       '),
  'pytest diff': eachLine(() => 'E         - '),
  'pytest, not on the first line': eachLine((index) => (index ? 'E   ' : '')),
  compose: eachLine(() => 'web-1  | '),
  'compose, not on the first line': eachLine((index) => (index ? 'web-1  | ' : '')),
  timestamps: eachLine((index) => `2024-01-02T10:00:${two(index + 8)}.${997 + index}Z `),
  stacked: eachLine(
    (index) => `api_1  | 2024-01-02 10:00:${two(index)},123 INFO [worker-${index}] app.db: E   `,
  ),
  syslog: eachLine((index) => `Jan  2 10:00:${two(index)} host app[${99 + index}]: `),
  'unknown margin': eachLine((index) => `(Actor pid=${99 + index}) ~ `),
  doctest: eachLine((index) => (index ? '    ... ' : '    >>> ')),
  IPython: eachLine((index) => (index ? '   ...: ' : 'In [3]: ')),
  comment: eachLine(() => '# '),
  'first line only': (text) => `2024-01-02 10:00:00 WARNING [app] user's cart (it's new): ${text} isn't [ok]`,
  'BOM and CRLF': (text) => `\uFEFF${eachLine(() => 'E   ')(text).replaceAll('\n', '\r\n')}\r\n`,
  colours: (text) => eachLine(() => '\x1b[1m\x1b[31mE   ')(text).replace(/\d+|$/gm, '\x1b[33m$&\x1b[0m'),
};
