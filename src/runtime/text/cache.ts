const CAPACITY = 2000;

/** Remembers what `make` gives for each text. Scripts can build patterns without end, so it starts afresh when full. */
export function cached<T>(make: (key: string) => T): (key: string) => T {
  const known = new Map<string, T>();
  // A loop asks for the same one again and again.
  let lastKey: string | undefined;
  let last: T | undefined;
  return (key) => {
    if (key === lastKey && last !== undefined) return last;
    let value = known.get(key);
    if (value === undefined) {
      if (known.size >= CAPACITY) known.clear();
      known.set(key, (value = make(key)));
    }
    lastKey = key;
    return (last = value);
  };
}
