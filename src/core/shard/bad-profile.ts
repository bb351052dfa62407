import { HashlensError } from '../errors';

export function badProfile(message: string): HashlensError {
  return new HashlensError('bad-profile', message);
}
