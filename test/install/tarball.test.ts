import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { version } from '../../package.json';
import { createProject, itWorksIn, npm, ROOT } from './consumer';

const TYPED_PROGRAM = `
import hashlens, { diffDumps, findDumps, hash, HashlensError, locate, OrderedDict } from 'hashlens';
import type {
  BloomFilterOptions, Dump, DumpChange, DumpNode, DumpProblem, ErrorCode, Fingerprint, FingerprintForm,
  HashExplanation, HashOptions, KeyType, OrderedDictOptions, OutputForm, PythonTable, RuntimeOptions, SeedRange,
  ShardLocation, ShardNode, ShardProfile, SortedDictOptions, SortKey, TableInput,
} from 'hashlens';
// @ts-expect-error An internal class is not exported.
import type { EntryStore } from 'hashlens';

export async function use(profile: ShardProfile, error: unknown) {
  const digest: string = await hash(new Uint8Array(1), { algorithm: 'xxh64', seed: 1n });
  const token: bigint | null = (await locate(hashlens.shortHash('a'), profile, 'text')).token;
  const [before, after]: Dump[] = findDumps('');
  const changes: DumpChange[] = diffDumps(before, after);
  const entry: [string, number] | undefined = new OrderedDict([['a', 1]]).at(0);
  const code: ErrorCode | false = error instanceof HashlensError && error.code;
  // @ts-expect-error There is no such form.
  await hash('a', { output: 'octal' });
}`;

const RESOLUTIONS = {
  node16: { module: 'node16', files: ['typed.cts', 'typed.mts'] },
  bundler: { module: 'esnext', files: ['typed.ts'] },
};

describe('the npm tarball', () => {
  let project;
  before(() => {
    project = createProject();
    // `npm run test:install` has just built.
    npm(ROOT, 'pack', '--ignore-scripts', '--pack-destination', project);
    npm(project, 'install', '--offline', `./hashlens-${version}.tgz`);
  });
  after(() => fs.rmSync(project, { recursive: true }));

  itWorksIn(() => project);

  for (const [moduleResolution, { module, files }] of Object.entries(RESOLUTIONS)) {
    it(`has types that check under ${moduleResolution}, with no types of Node or the DOM`, () => {
      const paths = files.map((file) => path.join(project, file));
      for (const file of paths) fs.writeFileSync(file, TYPED_PROGRAM);
      const { options, errors } = ts.convertCompilerOptionsFromJson(
        { module, moduleResolution, strict: true, target: 'es2020', lib: ['es2020'], types: [] },
        project,
      );
      const faults = [...errors, ...ts.getPreEmitDiagnostics(ts.createProgram(paths, options))];
      assert.deepEqual(
        faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')),
        [],
      );
    });
  }
});
