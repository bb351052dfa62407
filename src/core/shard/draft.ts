import { ALGORITHMS } from '../hash/algorithms';
import { parseNodeList } from './nodes';
import type { ShardProfile } from './profile';
import { findScheme, SCHEMES } from './schemes';

/** A profile as it is typed into a form. Fields that the scheme does not read are ignored. */
export interface ProfileDraft {
  scheme: string;
  shards: string;
  nodes: string;
  algorithm: string;
  routingRule: string;
}

/** What a form needs to know to ask for a draft. */
export interface SchemeCatalogue {
  schemes: { name: string; label: string; fields: string[] }[];
  algorithms: [name: string, label: string][];
}

export function schemeCatalogue(): SchemeCatalogue {
  return {
    schemes: SCHEMES.map(({ name, label, fields }) => ({ name, label, fields: Object.keys(fields) })),
    algorithms: [
      ...ALGORITHMS.map(({ name, label }): [string, string] => [name, label]),
      ['identity', 'the integer itself'],
      ['python', "Python's hash()"],
    ],
  };
}

/** Not yet checked, so that `checkProfile` can name the field at fault. */
export function profileOfDraft({
  scheme,
  shards,
  nodes,
  algorithm,
  routingRule,
}: ProfileDraft): ShardProfile {
  const { fields } = findScheme(scheme);
  return {
    scheme,
    ...(fields.shards &&
      shards.trim() !== '' && { shards: /^\s*-?[\d.]+\s*$/.test(shards) ? Number(shards) : shards }),
    ...(fields.nodes && { nodes: parseNodeList(nodes) }),
    ...(fields.algorithm && { algorithm }),
    ...(fields.routingRule && { routingRule }),
  } as ShardProfile;
}
