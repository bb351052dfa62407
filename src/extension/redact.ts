/** A message may quote the input, so only the error's class and its stack frames are kept. */
export function withoutUserData(error: unknown): string {
  if (!(error instanceof Error)) return `A ${typeof error} was thrown.`;
  const { name, message, stack = '' } = error;
  const messageAt = stack.indexOf(message);
  const frames = messageAt === -1 ? [] : stack.slice(messageAt + message.length).split('\n');
  return [name, ...frames.filter((line) => /^\s+at .*:\d+:\d+\)?$/.test(line))].join('\n');
}
