// Writes the parts of package.json that come from the core's tables: npm run sync-manifest
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ALGORITHMS } from '../src/core/hash/algorithms';
import { OUTPUT_FORMS } from '../src/core/hash/output';
import { profileJsonSchema } from '../src/core/shard/profile-schema';
import { RULES } from '../src/core/source/lint/rules';

type Setting = Record<string, unknown>;

const MANIFEST = join(__dirname, '../package.json');

export function syncedManifest(): string {
  const manifest = JSON.parse(readFileSync(MANIFEST, 'utf8')) as {
    contributes: { configuration: { properties: Record<string, Setting> } };
  };
  const { properties } = manifest.contributes.configuration;
  const algorithms = ALGORITHMS.map(({ name }) => name);
  properties['hashlens.hash.algorithm']!.enum = algorithms;
  properties['hashlens.hash.favourites']!.items = { type: 'string', enum: algorithms };
  properties['hashlens.hash.output']!.enum = OUTPUT_FORMS;
  properties['hashlens.shardProfiles']!.items = profileJsonSchema();
  for (const { id, explanation } of RULES) {
    properties[`hashlens.diagnostics.${id}`] = {
      type: 'boolean',
      default: true,
      scope: 'resource',
      markdownDescription: explanation,
    };
  }
  return `${JSON.stringify(manifest, null, 2)}\n`;
}

if (require.main === module) writeFileSync(MANIFEST, syncedManifest());
