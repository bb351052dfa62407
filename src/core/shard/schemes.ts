import { checkChoice } from '../hash/arguments';
import type { Scheme } from './scheme';
import { kafkaJava } from './schemes/kafka-java';
import { modulo } from './schemes/modulo';
import { redisCluster } from './schemes/redis-cluster';

export const SCHEMES: readonly Scheme[] = [modulo, redisCluster, kafkaJava];

const NAMES = SCHEMES.map((scheme) => scheme.name);

export function findScheme(name: unknown): Scheme {
  return SCHEMES[NAMES.indexOf(checkChoice(name, NAMES, 'The field "scheme"', 'bad-profile'))]!;
}
