type Numbers = Uint8Array | Uint32Array | Float64Array;

/** The array itself when it has `length` items, or else a copy with room to spare. */
export function grown<Kind extends Numbers>(array: Kind, length: number): Kind {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => Kind)(Math.max(length, array.length * 2));
  larger.set(array);
  return larger;
}
