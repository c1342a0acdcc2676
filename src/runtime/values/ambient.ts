import { MemberSet, type Member } from "./member.ts";
import type { PsType } from "./type.ts";

let changes = 0;

/** The members that Update-TypeData has given to type names, in one session. */
export class TypeData {
  /** Zero while there are none. No two states, even of different sessions, share another number. */
  version = 0;
  private readonly byTypeName = new Map<string, { typeName: string; members: MemberSet }>();

  add(typeName: string, member: Member): void {
    const key = typeName.toLowerCase();
    const entry = this.byTypeName.get(key) ?? { typeName, members: new MemberSet() };
    entry.members.add(member);
    this.byTypeName.set(key, entry);
    this.version = ++changes;
  }

  get isEmpty(): boolean {
    return this.version === 0;
  }

  remove(typeName: string): boolean {
    const removed = this.byTypeName.delete(typeName.toLowerCase());
    this.version = this.byTypeName.size === 0 ? 0 : ++changes;
    return removed;
  }

  membersOf(typeName: string): MemberSet | undefined {
    return this.byTypeName.get(typeName.toLowerCase())?.members;
  }

  typeNames(): string[] {
    return [...this.byTypeName.values()].map((entry) => entry.typeName);
  }
}

/** What values need to know about the session that is running. */
export interface ValueContext {
  outputFieldSeparator(): string;
  /** 0 when strict mode is off. */
  strictVersion(): number;
  findType(name: string): PsType | undefined;
  readonly typeData: TypeData;
}

/** The engine is synchronous, so one session runs at a time: it puts itself here while it does. */
export const ambient: { current: ValueContext } = {
  current: {
    outputFieldSeparator: () => " ",
    strictVersion: () => 0,
    findType: () => undefined,
    typeData: new TypeData(),
  },
};
