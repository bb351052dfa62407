import type * as vscode from 'vscode';
import type { Stops } from './debug/stops';
import type { KeyFinder } from './editor/key-finder';
import type { Log } from './log';
import type { Panel } from './panel/panel';
import type { Engine } from './worker/engine';

/** What commands and views share. */
export interface Services {
  context: vscode.ExtensionContext;
  log: Log;
  createEngine: (onProgress?: (fraction: number) => void) => Engine;
  keys: KeyFinder;
  panel: Panel;
  stops: Stops;
}
