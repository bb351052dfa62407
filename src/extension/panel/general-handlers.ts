import * as vscode from 'vscode';
import { profileOfDraft, schemeCatalogue } from '../../core/shard/draft';
import { addShardProfile, saveProfile } from '../commands/add-profile';
import { showExample } from '../commands/examples';
import { inspectClipboard } from '../commands/inspect';
import { inspectVariable } from '../commands/variable';
import type { Services } from '../services';
import type { Handlers } from '../views/view';

/** The requests that concern no one tab. */
export function generalHandlers(services: Services): Handlers {
  return {
    copy: ({ text }) => vscode.env.clipboard.writeText(text),
    showExample: ({ example }) => showExample(services, example),
    inspectClipboard: () => inspectClipboard(services),
    inspectExpression: (argument) => inspectVariable(services, argument),
    schemeCatalogue,
    addProfile: ({ draft }) => (draft ? saveProfile(profileOfDraft(draft)) : addShardProfile()),
    editProfiles: () =>
      vscode.commands.executeCommand('workbench.action.openSettings', 'hashlens.shardProfiles'),
  };
}
