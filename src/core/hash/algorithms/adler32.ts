import { checksumAlgorithm } from './checksum';

export const adler32Algorithm = checksumAlgorithm({
  name: 'adler32',
  label: 'Adler-32',
  bits: 32,
  hashRange: adler32,
});

const MODULUS = 65521;
/** This many bytes can be summed without passing 31 bits. */
const RUN = 3800;

/** RFC 1950, section 8.2. */
function adler32(bytes: Uint8Array, start: number, end: number, previous = 1): number {
  let sum = previous & 0xffff;
  let sumOfSums = previous >>> 16;
  for (let index = start; index < end;) {
    for (const runEnd = Math.min(index + RUN, end); index < runEnd; index++) {
      sum += bytes[index]!;
      sumOfSums += sum;
    }
    sum %= MODULUS;
    sumOfSums %= MODULUS;
  }
  return ((sumOfSums << 16) | sum) >>> 0;
}
