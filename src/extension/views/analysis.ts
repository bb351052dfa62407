import { HashlensError } from '../../core/errors';
import { profileOfDraft } from '../../core/shard/draft';
import { createLocator, type Locator } from '../../core/shard/locator';
import { typeOfLiteral } from '../../core/shard/place';
import type { ShardProfile } from '../../core/shard/profile';
import { loadProfiles, type LoadedProfile } from '../../core/shard/profile-set';
import type { KeyReading, Method, ProfileChoice } from '../../protocol';
import { fileVersion } from '../editor/files';
import { saveAs } from '../editor/save';
import { patiently } from '../editor/slow-work';
import { contentOf } from '../editor/source';
import { readSettings, scopeOf } from '../settings';
import type { Engine } from '../worker/engine';
import type { KeyInput } from '../worker/key-tasks';
import type { Subject } from './subjects';
import { View, type Handlers } from './view';

export class AnalysisView extends View<Subject<'analysis'>> {
  readonly tab = 'shards';

  readonly handlers: Handlers = {
    keyFileFacts: async ({ reading }) => {
      const { source, inspected } = this.subject;
      const facts = inspected
        ? undefined
        : await this.onKeys('keyFileFacts', reading, [], (engine, input) =>
            engine.call('keyFileFacts', input),
          );
      return { name: source.label, facts, note: inspected?.note, isPart: source.start !== undefined };
    },
    analysisProfiles: async () => {
      const profiles = await this.savedProfiles();
      return {
        names: profiles.map(({ name }) => name),
        firstUsable: profiles.findIndex(
          (profile) => 'locator' in profile && profile.locator.shardNames.length > 0,
        ),
      };
    },
    analysisProfile: async ({ choice }) => {
      const { keyType, scheme, shardNames } = await createLocator(await this.profileOf(choice));
      return {
        keyType,
        keyTypes: [...scheme.keyTypes],
        shards: shardNames.length,
        shardWord: scheme.shardWord,
        unverified: scheme.unverified,
      };
    },
    spread: async ({ reading, choice }) => {
      const profile = await this.profileOf(choice);
      return this.onKeys('spread', reading, profile, (engine, input) =>
        engine.call('spread', input, profile),
      );
    },
    resharding: async ({ reading, choice, to }) => {
      const profile = await this.profileOf(choice);
      return this.onKeys('resharding', reading, [profile, to], (engine, input) =>
        engine.call('resharding', input, profile, Number(to)),
      );
    },
    hashComparison: ({ reading, shards, integers }) => {
      const { python } = readSettings(scopeOf(this.subject.source.uri));
      return this.onKeys('hashComparison', reading, [shards, python, integers], (engine, input) =>
        engine.call('hashComparison', input, shards, python, integers),
      );
    },
    duplicates: ({ reading }) =>
      this.onKeys('duplicates', reading, [], (engine, input) => engine.call('duplicates', input)),
    bloom: ({ reading, rate }) =>
      this.onKeys('bloom', reading, rate, (engine, input) => engine.call('bloom', input, Number(rate))),
    exportKeys: async ({ reading, choice, format }) => {
      const profile = await this.profileOf(choice);
      await saveAs(`shards.${format}`, (path) => {
        const work = this.onKeys('exportKeys', reading, path, (engine, input) =>
          engine.call('exportKeys', input, profile, format, path),
        );
        return patiently('Exporting keys', work, () => this.cancel('exportKeys'));
      });
    },
  };

  private async onKeys<T>(
    method: Method,
    reading: KeyReading,
    question: unknown,
    work: (engine: Engine, input: KeyInput) => Promise<T>,
  ): Promise<T> {
    const { source, inspected } = this.subject;
    // A selection may be any part of its file, so the file's name says nothing of its format.
    const options = inspected
      ? { format: 'json' as const }
      : { ...reading, name: source.start ? undefined : source.label };
    const [content, version] = [await contentOf(source), await fileVersion(source)];
    return this.job(method, [reading, question, version], (engine) => work(engine, { content, options }));
  }

  private savedProfiles(): Promise<LoadedProfile[]> {
    return loadProfiles(readSettings(scopeOf(this.subject.source.uri)).profiles);
  }

  private async profileOf({ profile, keyType }: ProfileChoice): Promise<ShardProfile> {
    const locator =
      typeof profile === 'number'
        ? await this.savedLocator(profile)
        : await createLocator(profileOfDraft(profile));
    // Binary keys are held in hex, and that spelling is no text to hash.
    if (this.subject.inspected?.literalType === 'bytes') return { ...locator.profile, keyType: 'hex' };
    const chosen = keyType && locator.scheme.keyTypes.includes(keyType) ? keyType : undefined;
    return {
      ...locator.profile,
      keyType: chosen ?? typeOfLiteral(this.subject.inspected?.literalType ?? 'untyped', locator),
    };
  }

  private async savedLocator(index: number): Promise<Locator> {
    const saved = (await this.savedProfiles())[index];
    if (!saved)
      throw new HashlensError('bad-profile', 'That profile is no longer in the settings; choose another.');
    if ('failure' in saved) throw new HashlensError(saved.failure.code, saved.failure.message);
    return saved.locator;
  }
}
