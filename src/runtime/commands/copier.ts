type Fields = Record<string, unknown>;
type Entries = readonly (readonly [name: string, value: unknown])[];

/** Generating code pays only for a command that is called in a loop. */
const COPIES_BEFORE_COMPILING = 20;

/** Gives a function that makes objects with these entries. A literal is many times faster than `{ ...original }`. */
export function copier(entries: Entries): () => Fields {
  let copies = 0;
  let literal: (() => Fields) | undefined;
  return () => {
    if (literal !== undefined) return literal();
    if (++copies === COPIES_BEFORE_COMPILING) literal = compileLiteral(entries);
    return Object.fromEntries(entries);
  };
}

/** Only plain words enter the code. */
function compileLiteral(entries: Entries): (() => Fields) | undefined {
  if (!entries.every(([name]) => /^[A-Za-z]\w*$/.test(name))) return undefined;
  const source = `return () => ({ ${entries.map(([name], index) => `${name}: values[${index}]`).join(", ")} });`;
  const make = process.getBuiltinModule("node:vm").compileFunction(source, ["values"]) as (
    values: unknown[],
  ) => () => Fields;
  return make(entries.map(([, value]) => value));
}
