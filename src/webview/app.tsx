import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { HostState } from '../protocol';
import { HashTab } from './hash/hash-tab';
import { InspectTab } from './inspect/inspect-tab';
import { ShardsTab } from './shards/shards-tab';
import { act, onNews } from './shared/host';
import { CurrentTab, saveHostState } from './shared/saved-state';
import { TabList } from './shared/tab-list';
import { Revision } from './shared/use-answer';

const TABS = [
  ['hash', 'Hash'],
  ['shards', 'Shards'],
  ['inspect', 'Inspect'],
] as const;

export function App(): JSX.Element | null {
  const [state, setState] = useState<HostState>();
  useEffect(() => {
    const stop = onNews((news) => {
      if (news.kind !== 'state') return;
      saveHostState(news.state);
      setState(news.state);
    });
    act('ready', {});
    return stop;
  }, []);
  if (!state) return null;

  const { tab, tabs } = state;
  return (
    <main>
      <h1 class="for-screen-readers">Hashlens</h1>
      <TabList
        label="Hashlens"
        look="main"
        tabs={TABS}
        current={tab}
        onChange={(next) => act('showTab', { tab: next })}
      />
      <CurrentTab.Provider value={tab}>
        <Revision.Provider value={state.revision}>
          <div key={`${tab}:${tabs[tab].id}`} class={`page ${tab}`} role="tabpanel" aria-label={tab}>
            {tab === 'hash' && <HashTab kind={tabs.hash.kind} />}
            {tab === 'shards' && <ShardsTab kind={tabs.shards.kind} />}
            {tab === 'inspect' && <InspectTab kind={tabs.inspect.kind} />}
          </div>
        </Revision.Provider>
      </CurrentTab.Provider>
    </main>
  );
}
