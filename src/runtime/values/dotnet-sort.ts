// .NET's sort does not keep equal items in their order. Scripts' output shows its order of ties, so psl makes the same moves.

const LARGEST_FOR_INSERTION = 16;

/** The positions of `ranks` in ascending order, with equal ranks where .NET's introspective sort leaves them. */
function dotNetOrder(ranks: Uint32Array): Uint32Array {
  const order = ranks.map((_, index) => index);
  const keys = ranks.slice();
  const keyAt = (at: number): number => keys[at] ?? 0;

  const swap = (a: number, b: number): void => {
    const [key, position] = [keyAt(a), order[a] ?? 0];
    keys[a] = keyAt(b);
    order[a] = order[b] ?? 0;
    keys[b] = key;
    order[b] = position;
  };

  const sortThree = (low: number, middle: number, high: number): void => {
    if (keyAt(low) > keyAt(middle)) swap(low, middle);
    if (keyAt(low) > keyAt(high)) swap(low, high);
    if (keyAt(middle) > keyAt(high)) swap(middle, high);
  };

  /** Gives the pivot's place. The median of three waits next to the end while the rest is split. */
  const partition = (low: number, high: number): number => {
    const middle = low + ((high - low) >> 1);
    sortThree(low, middle, high);
    const pivot = keyAt(middle);
    swap(middle, high - 1);
    for (let left = low, right = high - 1; ; swap(left, right)) {
      do left++;
      while (keyAt(left) < pivot);
      do right--;
      while (pivot < keyAt(right));
      if (left < right) continue;
      swap(left, high - 1);
      return left;
    }
  };

  const sort = (low: number, high: number, depthLeft: number): void => {
    const size = high - low + 1;
    if (size === 3) sortThree(low, low + 1, high);
    else if (size <= LARGEST_FOR_INSERTION) {
      for (let next = low + 1; next <= high; next++) {
        for (let at = next; at > low && keyAt(at - 1) > keyAt(at); at--) swap(at - 1, at);
      }
    } else if (depthLeft === 0) {
      // Only contrived input gets this deep, and any order of its ties will do.
      order.subarray(low, high + 1).sort((a, b) => (ranks[a] ?? 0) - (ranks[b] ?? 0));
    } else {
      const pivot = partition(low, high);
      sort(pivot + 1, high, depthLeft - 1);
      sort(low, pivot - 1, depthLeft - 1);
    }
  };

  sort(0, ranks.length - 1, 2 * (32 - Math.clz32(ranks.length)));
  return order;
}

/** Rearranges the ties of a stable order as .NET would have left them, unless nobody could tell. */
export function withDotNetTies(
  stable: Uint32Array | number[],
  compare: (a: number, b: number) => number,
  items: readonly unknown[],
): Uint32Array | number[] {
  const ranks = new Uint32Array(stable.length);
  let tiesShow = false;
  for (let at = 1, rank = 0; at < stable.length; at++) {
    const [previous = 0, current = 0] = [stable[at - 1], stable[at]];
    if (items[previous] !== items[current]) {
      if (compare(previous, current) === 0) tiesShow = true;
      else rank++;
    }
    ranks[current] = rank;
  }
  return tiesShow ? dotNetOrder(ranks) : stable;
}
