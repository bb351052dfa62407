// Loaded at activation, since a tracker must be there before a session starts. It sends no request.
import * as vscode from 'vscode';

/** The frame that has the focus while the program stands still. Each stop and each change of frame is a new object. */
export interface Stop {
  readonly session: vscode.DebugSession;
  readonly threadId: number;
  readonly frameId: number;
  /** The same for all frames of one stop. */
  readonly number: number;
  readonly frameName?: string;
  /** Such as 'cache.py:12'. */
  readonly location?: string;
}

interface ProtocolMessage {
  type?: string;
  command?: string;
  event?: string;
  arguments?: { threadId?: number };
  body?: { threadId?: number; allThreadsContinued?: boolean; stackFrames?: StackFrame[] };
}

interface StackFrame {
  id: number;
  name: string;
  line: number;
  source?: { name?: string; path?: string };
}

interface SessionFacts {
  stopNumber: number;
  frames: Map<number, StackFrame>;
}

const RESUMING = [
  'continue',
  'next',
  'stepIn',
  'stepOut',
  'stepBack',
  'reverseContinue',
  'restartFrame',
  'goto',
  'restart',
  'terminate',
  'disconnect',
];

/** Knows where the focused debug session has stopped. */
export class Stops implements vscode.Disposable {
  current: Stop | undefined;
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly sessions = new Map<string, SessionFacts>();

  private readonly listeners = [
    vscode.debug.onDidChangeActiveStackItem(() => this.focusChanged()),
    vscode.debug.onDidTerminateDebugSession((session) => {
      this.sessions.delete(session.id);
      if (this.current?.session.id === session.id) this.current = undefined;
      this.changed.fire();
    }),
    // VS Code keeps the old frame in focus for a while after a step, and an adapter may reuse its id.
    vscode.debug.registerDebugAdapterTrackerFactory('*', {
      createDebugAdapterTracker: (session) => {
        const notice = (message: ProtocolMessage): void => this.notice(session, message);
        return { onWillReceiveMessage: notice, onDidSendMessage: notice };
      },
    }),
  ];

  constructor() {
    this.focusChanged();
  }

  dispose(): void {
    for (const each of [this.changed, ...this.listeners]) each.dispose();
  }

  private notice(
    session: vscode.DebugSession,
    { type, command = '', event, arguments: args, body }: ProtocolMessage,
  ): void {
    if (type === 'response' && command === 'stackTrace') {
      for (const frame of body?.stackFrames ?? []) this.factsOf(session).frames.set(frame.id, frame);
    } else if (event === 'stopped') {
      const facts = this.factsOf(session);
      facts.stopNumber++;
      facts.frames.clear();
    } else if (event === 'continued' || (type === 'request' && RESUMING.includes(command))) {
      const threadId = body?.allThreadsContinued ? undefined : (args ?? body)?.threadId;
      const { current } = this;
      if (current?.session.id === session.id && (threadId ?? current.threadId) === current.threadId)
        this.set(undefined);
    }
  }

  private focusChanged(): void {
    const item = vscode.debug.activeStackItem;
    if (!(item instanceof vscode.DebugStackFrame)) {
      this.set(undefined);
      return;
    }
    const { session, threadId, frameId } = item;
    const { stopNumber: number, frames } = this.factsOf(session);
    const { current } = this;
    if (current?.session.id === session.id && current.frameId === frameId && current.number === number)
      return;
    const frame = frames.get(frameId);
    const file = (frame?.source?.name ?? frame?.source?.path)?.split(/[\\/]/).pop();
    this.set({
      session,
      threadId,
      frameId,
      number,
      frameName: frame?.name,
      location: frame && `${file ?? frame.name}:${frame.line}`,
    });
  }

  private set(stop: Stop | undefined): void {
    if (stop === this.current) return;
    this.current = stop;
    this.changed.fire();
  }

  private factsOf({ id }: vscode.DebugSession): SessionFacts {
    const facts = this.sessions.get(id) ?? { stopNumber: 0, frames: new Map() };
    this.sessions.set(id, facts);
    return facts;
  }
}
