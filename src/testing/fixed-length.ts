import fc from "fast-check";

export function exactly<A>(length: number, item: fc.Arbitrary<A>): fc.Arbitrary<A[]> {
  return fc.array(item, { minLength: length, maxLength: length });
}
