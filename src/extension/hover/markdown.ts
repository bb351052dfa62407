import type { CommandId } from '../ids';

/** Characters that would be invisible, break the line or turn the text around. */
const UNSEEN = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]|(?! )\p{Zs}/gu;

/** The user's text as a code span, inside which Markdown and bare addresses mean nothing. */
export function code(text: string): string {
  const shown = text.replace(UNSEEN, escapeCharacter);
  const longestRun = Math.max(0, ...(shown.match(/`+/g) ?? []).map((run) => run.length));
  const fence = '`'.repeat(longestRun + 1);
  return `${fence} ${shown} ${fence}`;
}

/** The user's text within a sentence: as it is when it is harmless, and otherwise as code. */
export function prose(text: string): string {
  return /^(?:[\p{L}\d ,;()-]|[.:](?![\p{L}/]))*$/u.test(text) && !/^(?:[\s-]|\d+[.)])/.test(text)
    ? text
    : code(text);
}

export function commandLink(title: string, command: CommandId, argument: unknown): string {
  const query = encodeURIComponent(JSON.stringify([argument])).replace(
    /[()']/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );
  return `[${title}](command:hashlens.${command}?${query})`;
}

function escapeCharacter(character: string): string {
  const escaped = JSON.stringify(character).slice(1, -1);
  return escaped === character ? `\\u{${character.codePointAt(0)!.toString(16)}}` : escaped;
}
