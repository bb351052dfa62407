const BLOCK_LENGTH = 4096;
const BLOCK = new RegExp(`[^]{1,${BLOCK_LENGTH}}`, 'gu');

/** `replace` for a pattern of one character. In blocks, since `replace` holds every match until the end. */
export function replaceEach(text: string, pattern: RegExp, replacer: (character: string) => string): string {
  const replaceAll = (block: string): string => block.replace(pattern, replacer);
  return text.length <= BLOCK_LENGTH ? replaceAll(text) : text.replace(BLOCK, replaceAll);
}
