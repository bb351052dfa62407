/**
 * Whether evaluating a Python or JavaScript expression twice could differ from evaluating it once: it calls,
 * assigns, awaits or iterates. In doubt the answer is yes. A property or an operator is taken to be harmless.
 */
export function mayRunCode(expression: string): boolean {
  const code = withoutStrings(expression);
  return SIGNS.some((sign) => sign.test(code));
}

const SIGNS = [
  // A call, unless the word before the bracket is an operator in both languages or only ever one in Python.
  /(?:[\p{ID_Continue}$)\]}'"`](?<!\s(?:and|or|not|if|else|is))|\?\.|\*\/)[\s\\]*\(/u,
  // A comment could stand between a function and its arguments.
  /(?:\/\/|#).*[\r\n\u2028\u2029]\s*\S/,
  /(?<![=!<>])=(?![=>])|<<=|>>=|\+\+|--/,
  /(?<![\p{ID_Continue}$.])(?:await|yield|for|in|import)(?![\p{ID_Continue}$])/u,
  /(?<![\p{ID_Continue}$.])(?:new|delete)\s+[\p{ID_Start}_$]/u,
  // Spreading consumes an iterator.
  /\.\.\.\s*[^\s,\])]|(?:^|[([{,])\s*\*/,
  // A tagged template.
  /[\p{ID_Continue}$)\]`]\s*`/u,
];

/** A literal with its Python prefix, or the first sign of a comment or a regular expression. */
const LITERAL =
  /((?<![\w$])[bfrtu]{1,2})?('''(?:\\.|[^\\])*?'''|"""(?:\\.|[^\\])*?"""|'(?:\\.|[^\\'\n])*'|"(?:\\.|[^\\"\n])*"|`(?:\\.|[^\\`])*`)|[/#]/gis;

function withoutStrings(expression: string): string {
  let code = '';
  let from = 0;
  for (const match of expression.matchAll(LITERAL)) {
    const [whole, prefix = '', literal] = match;
    // From here on, a quote may not open a string, so all the rest counts as code.
    if (literal === undefined) break;
    const isTemplate = literal.startsWith('`');
    if (isTemplate ? literal.includes('${') : /[ft]/i.test(prefix) && literal.includes('{')) {
      return code + expression.slice(from).replace(/(?<=\})([^`{}]*)`/g, '$1"');
    }
    code += expression.slice(from, match.index) + (isTemplate ? `${prefix}\`"` : '""');
    from = match.index + whole.length;
  }
  return code + expression.slice(from);
}
