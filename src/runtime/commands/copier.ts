import { generate, RUNS_BEFORE_GENERATING } from "../values/generate.ts";

type Fields = Record<string, unknown>;
type Entries = readonly (readonly [name: string, value: unknown])[];

/** Gives a function that makes objects with these entries. A literal is many times faster than `{ ...original }`. */
export function copier(entries: Entries): () => Fields {
  let copies = 0;
  let literal: (() => Fields) | undefined;
  return () => {
    if (literal !== undefined) return literal();
    if (++copies === RUNS_BEFORE_GENERATING) literal = compileLiteral(entries);
    return Object.fromEntries(entries);
  };
}

/** Only plain words enter the code. */
function compileLiteral(entries: Entries): (() => Fields) | undefined {
  if (!entries.every(([name]) => /^[A-Za-z]\w*$/.test(name))) return undefined;
  const fields = entries.map(([name], index) => `${name}: values[${index}]`);
  return generate(`() => ({ ${fields.join(", ")} })`, { values: entries.map(([, value]) => value) });
}
