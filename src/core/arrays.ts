/** Helpers for lists, and caches for functions. */

/** The integers from `start` up to, but without, `end`. */
export function range(start: number, end: number): number[] {
  const result: number[] = [];
  for (let i = start; i < end; i++) result.push(i);
  return result;
}

/** `count` copies of a value. */
export function filled<A>(count: number, value: A): A[] {
  // Most lists are short, and for those a loop is much faster than `fill`.
  const result = new Array<A>(count);
  for (let i = 0; i < count; i++) result[i] = value;
  return result;
}

/** The items under their keys, both in order of first appearance. */
export function groupBy<A, Key>(items: Iterable<A>, keyOf: (item: A) => Key): Map<Key, A[]> {
  const groups = new Map<Key, A[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group === undefined) groups.set(key, [item]);
    else group.push(item);
  }
  return groups;
}

/** The function with its results remembered for as long as it lives. */
export function memoise<Key, A>(compute: (key: Key) => A): (key: Key) => A {
  const known = new Map<Key, A>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) known.set(key, (value = compute(key)));
    return value;
  };
}

/** `memoise` for arguments that are known by a text, and not by their identity. */
export function memoiseBy<Item, A>(
  keyOf: (item: Item) => string,
  compute: (item: Item) => A,
): (item: Item) => A {
  const known = new Map<string, A>();
  return (item) => {
    const key = keyOf(item);
    let value = known.get(key);
    if (value === undefined) known.set(key, (value = compute(item)));
    return value;
  };
}

export function keysOf<Key extends string>(record: Readonly<Record<Key, unknown>>): Key[] {
  const keys: Key[] = [];
  for (const key in record) keys.push(key);
  return keys;
}

/** The largest of any number of sizes, and 0 if there are none. */
export function largest(sizes: readonly number[]): number {
  return sizes.reduce((a, b) => Math.max(a, b), 0);
}

export function total(values: readonly number[]): number {
  return values.reduce((a, b) => a + b, 0);
}

/** The value, computed when it is first needed. */
export function once<A>(compute: () => A): () => A {
  let known: { readonly value: A } | undefined;
  return () => (known ??= { value: compute() }).value;
}
