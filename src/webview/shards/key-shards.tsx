import type { JSX } from 'preact';
import type { KeyType } from '../../protocol';
import { Awaited, Fold, Notice } from '../shared/blocks';
import { Button } from '../shared/controls';
import { act } from '../shared/host';
import { useSaved } from '../shared/saved-state';
import { useAnswer } from '../shared/use-answer';
import { ProfileCard } from './profile-card';
import { FIRST_DRAFT, ProfileForm } from './profile-form';

export function KeyShards(): JSX.Element {
  const [keyTypes, setKeyTypes] = useSaved<(KeyType | null)[]>('keyTypes', []);
  const addProfile = (
    <Button look="link" onClick={() => act('addProfile', {})}>
      Add a profile
    </Button>
  );
  return (
    <Awaited answer={useAnswer('shardsReport', { keyTypes })}>
      {({ profiles, fallback }) => (
        <>
          {profiles.map((profile, index) => (
            <ProfileCard
              key={index}
              id={String(index)}
              profile={profile}
              onKeyType={(type) =>
                setKeyTypes(profiles.map((_, other) => (other === index ? type : (keyTypes[other] ?? null))))
              }
            />
          ))}
          <section class="card">
            {fallback && (
              <Notice>No shard profile is set. {addProfile} to see where your own system puts keys.</Notice>
            )}
            <Fold name="trial" title="Try another scheme">
              <Trial />
            </Fold>
            {!fallback && <p>{addProfile}</p>}
          </section>
        </>
      )}
    </Awaited>
  );
}

function Trial(): JSX.Element {
  const [draft, setDraft] = useSaved('draft', FIRST_DRAFT);
  const [keyType, setKeyType] = useSaved<KeyType | null>('trialKeyType', null);
  return (
    <>
      <ProfileForm draft={draft} onChange={setDraft} />
      <Awaited answer={useAnswer('trialReport', { draft, keyType })}>
        {(profile) => <ProfileCard id="trial" profile={profile} onKeyType={setKeyType} />}
      </Awaited>
    </>
  );
}
