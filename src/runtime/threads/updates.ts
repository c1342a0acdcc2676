import type { Value } from "../values/value.ts";

/**
 * `$shared.Count++` is a read and a write, and between threads those lie far apart. A worker sets `announce`, which
 * generated code then calls with the object first, so that no other thread's update can come between the two.
 */
export const updates: { announce?: (holder: Value) => void } = {};
