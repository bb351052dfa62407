/** The 16 bytes that key the hash of text, as two 64-bit words, each with its low half first. */
export type Secret = Int32Array;

/** lcg_urandom of CPython's bootstrap_hash.c. A loop over seeds passes `secret`, to allocate nothing. */
export function secretOf(seed: number, secret: Secret = new Int32Array(4)): Secret {
  let state = seed | 0;
  for (let index = 0; index < 4; index++) {
    let half = 0;
    for (let shift = 0; shift < 32; shift += 8) {
      state = (Math.imul(state, 214013) + 2531011) | 0;
      half |= ((state >>> 16) & 255) << shift;
    }
    secret[index] = seed === 0 ? 0 : half;
  }
  return secret;
}
