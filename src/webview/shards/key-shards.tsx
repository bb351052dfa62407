import type { JSX } from 'preact';
import { Awaited, Notice } from '../shared/blocks';
import { Button } from '../shared/controls';
import { Copyable } from '../shared/copyable';
import { act } from '../shared/host';
import { useAnswer } from '../shared/use-answer';
import { Visible } from '../shared/visible';

export function KeyShards(): JSX.Element {
  return (
    <Awaited answer={useAnswer('shardsReport', {})}>
      {({ keys, profiles, fallback }) => (
        <>
          {profiles.map((profile, index) => (
            <section key={index} class="card">
              <h2>{profile.name}</h2>
              {'failure' in profile ? (
                <Notice tone="error">{profile.failure.message}</Notice>
              ) : (
                profile.placements.map((placement, key) => (
                  <div key={key} class="line">
                    {'failure' in placement ? (
                      <Notice tone="warning">{placement.failure.message}</Notice>
                    ) : (
                      <Copyable large text={placement.answer} what="the answer" />
                    )}
                    <Visible text={keys[key]!.spelling} />
                  </div>
                ))
              )}
            </section>
          ))}
          {fallback && (
            <Notice>
              No shard profile is set.{' '}
              <Button look="link" onClick={() => act('editProfiles', {})}>
                Add a profile
              </Button>
            </Notice>
          )}
        </>
      )}
    </Awaited>
  );
}
