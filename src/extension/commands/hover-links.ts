import * as vscode from 'vscode';
import { copyQuietly } from '../editor/clipboard';
import { recallTarget } from '../hover/targets';
import type { Services } from '../services';
import { ShardKeysView } from '../views/shard-keys';
import { inspectAt } from './inspect';

export async function copyFromHover(_services: Services, id: unknown): Promise<void> {
  const { hash } = recallTarget(id);
  if (hash !== undefined) await copyQuietly(hash, hash);
}

export function shardsFromHover(services: Services, id: unknown): void {
  const { key, uri } = recallTarget(id);
  services.panel.show(new ShardKeysView(services, { kind: 'keys', keys: [key], scope: uri.toString() }));
}

export async function inspectFromHover(services: Services, id: unknown): Promise<void> {
  const { uri, offset } = recallTarget(id);
  await inspectAt(services, await vscode.workspace.openTextDocument(uri), offset);
}
