import type { KeySource } from '../../../../../src/core/keys/key-source';

/** Gives each key in the middle of one reused buffer, so that keeping or overrunning the bytes shows. */
export function sourceOf(keys: readonly string[]): KeySource {
  return {
    async scan(visit) {
      const buffer = Buffer.alloc(8192);
      keys.forEach((key, index) => {
        const end = 3 + buffer.write(key, 3);
        buffer.write('{x}', 0);
        buffer.write('y}', end);
        visit(buffer, 3, end, index + 1);
      });
    },
  };
}

export function numbered(count: number, key = (index: number) => `user:${index}`): string[] {
  return Array.from({ length: count }, (_, index) => key(index));
}
