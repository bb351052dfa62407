import { pickKeys } from '../editor/picks';
import type { Services } from '../services';
import { ShardKeysView } from '../views/shard-keys';

export async function showShard(services: Services): Promise<void> {
  const { editor, picks } = await pickKeys(services.keys);
  const keys = picks.map(({ key }) => key);
  services.panel.show(
    new ShardKeysView(services, { kind: 'keys', keys, scope: editor.document.uri.toString() }),
  );
}
