import * as vscode from 'vscode';
import { showExample } from '../commands/examples';
import type { Services } from '../services';
import type { Handlers } from '../views/view';

/** The requests that concern no one tab. */
export function generalHandlers(services: Services): Handlers {
  return {
    copy: ({ text }) => vscode.env.clipboard.writeText(text),
    showExample: ({ example }) => showExample(services, example),
    editProfiles: () =>
      vscode.commands.executeCommand('workbench.action.openSettings', 'hashlens.shardProfiles'),
  };
}
