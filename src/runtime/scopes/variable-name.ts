import type { ClassMethod } from "../../parser/ast.ts";

/** One object for each distinct variable name, so that scopes compare names by identity and never fold case again. */
export class VariableName {
  /** Goes up whenever a variable of this name appears or disappears, which ends every cached lookup of it. */
  version = 0;
  /** Until some scope other than the global one has had it, a lookup goes straight to the global scope. */
  everLocal = false;
  everAllScope = false;

  constructor(readonly key: string) {}
}

const names = new Map<string, VariableName>();

export function variableName(spelling: string): VariableName {
  const lower = spelling.toLowerCase();
  const key = lower === "psitem" ? "_" : lower;
  let name = names.get(key);
  if (name === undefined) names.set(key, (name = new VariableName(key)));
  return name;
}

/** The variables that a script block mentions, each with a fixed slot that its generated code uses. */
export class Layout {
  /** The class method whose variables these are, for the call stack. */
  method: ClassMethod | undefined = undefined;
  readonly slots: { readonly name: VariableName; readonly spelling: string }[] = [];
  readonly indexes = new Map<VariableName, number>();

  /** Whether the block calls something that makes variables by name, such as Set-Variable or a dot-sourced script. */
  isOpen = false;

  add(spelling: string): number {
    const name = variableName(spelling);
    let index = this.indexes.get(name);
    if (index === undefined) {
      this.indexes.set(name, (index = this.slots.push({ name, spelling }) - 1));
      name.everLocal = true;
    }
    return index;
  }
}
