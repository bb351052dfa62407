/** The fields in use of a Debug Adapter Protocol request, response or event. */
export interface ProtocolMessage {
  type?: string;
  seq?: number;
  request_seq?: number;
  success?: boolean;
  command?: string;
  event?: string;
  arguments?: { threadId?: number; singleThread?: boolean; context?: string };
  body?: { threadId?: number; allThreadsContinued?: boolean; stackFrames?: StackFrame[] };
}

export interface StackFrame {
  id: number;
  name: string;
  line: number;
  source?: { name?: string; path?: string };
}

const STEPPING = ['next', 'stepIn', 'stepOut', 'stepBack', 'restartFrame', 'goto'];
export const RESUMING = [...STEPPING, 'continue', 'reverseContinue', 'restart', 'terminate', 'disconnect'];

/** Whether the thread may run after this message. Unless a message says otherwise, continuing resumes every thread. */
export function resumes(
  { type, command = '', event, arguments: args, body }: ProtocolMessage,
  threadId: number,
): boolean {
  if (event === 'continued') return body?.allThreadsContinued !== false || body.threadId === threadId;
  if (type !== 'request' || !RESUMING.includes(command)) return false;
  const isForOneThread = STEPPING.includes(command) || args?.singleThread === true;
  return !isForOneThread || (args?.threadId ?? threadId) === threadId;
}

/** Set Value, or a line typed in the Debug Console. */
export function mayChangeValues({ command, arguments: args }: ProtocolMessage): boolean {
  return (
    command === 'setVariable' ||
    command === 'setExpression' ||
    (command === 'evaluate' && args?.context === 'repl')
  );
}
