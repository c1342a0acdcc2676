import { GenericType, type PsType } from "./type.ts";

/** A type, or the names of one whose code has yet to load. */
export type TypeEntry = PsType | (Pick<PsType, "fullName" | "accelerators"> & { load(): PsType });

const typeOfEntry = (entry: TypeEntry): PsType => ("load" in entry ? entry.load() : entry);

function index(types: Iterable<TypeEntry>, names = new Map<string, TypeEntry>()): Map<string, TypeEntry> {
  for (const type of types) {
    names.set(type.fullName.toLowerCase(), type);
    for (const accelerator of type.accelerators) names.set(accelerator.toLowerCase(), type);
  }
  return names;
}

/** The types that one session can name. */
export class TypeRegistry {
  private names: Map<string, TypeEntry> | undefined;
  /** The short names that scripts have added, as they spelt them. */
  private readonly added = new Map<string, PsType>();

  constructor(private readonly initial: () => readonly TypeEntry[]) {}

  /** Replaces any type of the same name. */
  add(type: PsType): void {
    index([type], this.table());
  }

  /** With no type, it takes the name away. */
  setAccelerator(name: string, type: PsType | undefined): void {
    if (type === undefined) {
      this.table().delete(name.toLowerCase());
      this.added.delete(name);
    } else {
      this.table().set(name.toLowerCase(), type);
      this.added.set(name, type);
    }
  }

  accelerators(): [name: string, type: PsType][] {
    const named = [...new Set(this.table().values())]
      .filter(({ accelerators }) => accelerators.length > 0)
      .map(typeOfEntry);
    return [...named.flatMap((type) => type.accelerators.map((name): [string, PsType] => [name, type])), ...this.added];
  }

  /** Ignores case, and tries the name as it is, in each of `namespaces`, then in `System`. */
  find(name: string, typeArguments: readonly PsType[] = [], namespaces: readonly string[] = []): PsType | undefined {
    if (typeArguments.length === 0) return this.lookUp(name, namespaces);
    const definition = this.lookUp(name.includes("`") ? name : `${name}\`${typeArguments.length}`, namespaces);
    const fits = definition instanceof GenericType && definition.arity === typeArguments.length;
    return fits ? definition.of(...typeArguments) : undefined;
  }

  all(): PsType[] {
    return [...new Set(Array.from(this.table().values(), typeOfEntry))];
  }

  private lookUp(name: string, namespaces: readonly string[]): PsType | undefined {
    const table = this.table();
    for (const prefix of ["", ...namespaces.map((namespace) => `${namespace}.`)]) {
      const key = (prefix + name).toLowerCase();
      const type = table.get(key) ?? table.get(`system.${key}`);
      if (type) return typeOfEntry(type);
    }
    return undefined;
  }

  private table(): Map<string, TypeEntry> {
    return (this.names ??= index(this.initial()));
  }
}
