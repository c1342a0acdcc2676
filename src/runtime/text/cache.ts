const capacity = 2000;

/** Remembers what `make` gives for each text. Scripts can build patterns without end, so it starts afresh when full. */
export function cached<T>(make: (key: string) => T): (key: string) => T {
  const known = new Map<string, T>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) {
      if (known.size >= capacity) known.clear();
      known.set(key, (value = make(key)));
    }
    return value;
  };
}
