import type { TypeBody } from "./type-body.ts";
import { PsObject, type Value } from "./value.ts";

type TypeKind = "class" | "struct" | "interface" | "enum" | "delegate";

export interface TypeOptions {
  /** Short names, such as `int`. The first is the one that is shown. */
  readonly accelerators?: readonly string[];
  readonly kind?: TypeKind;
  /** A parameter of this type takes a number as it was typed, so that version `1.10` is not `1.1`. */
  readonly keepsSpelling?: boolean;
  /** For an array type. */
  readonly elementType?: PsType;
  readonly rank?: number;
  /** For a generic type with its arguments filled in. */
  readonly definition?: GenericType;
  readonly typeArguments?: readonly PsType[];
}

const none: readonly never[] = [];
let typeCount = 0;

/** In the build, the modules that extend a type are loaded when it is first asked for its members. */
export const typeExtensions: { load?: (type: PsType) => void } = {};

/** A .NET-shaped type. Making one is cheap: its body is evaluated when something first asks about it. */
export class PsType extends PsObject {
  readonly id = typeCount++;
  readonly kind: TypeKind;
  readonly keepsSpelling: boolean;
  readonly accelerators: readonly string[];
  readonly elementType: PsType | undefined;
  readonly rank: number;
  readonly definition: GenericType | undefined;
  readonly typeArguments: readonly PsType[];
  private readonly declarations: (() => TypeBody)[];
  private readonly evaluated: TypeBody[] = [];
  /** The cast to this type, kept here by `converterFor`. */
  converter: ((value: Value) => Value) | undefined = undefined;
  private hasExtensions = false;
  private ancestry: Set<PsType> | undefined;

  constructor(
    readonly fullName: string,
    body: () => TypeBody,
    options: TypeOptions = {},
  ) {
    super();
    this.declarations = [body];
    this.kind = options.kind ?? "class";
    this.keepsSpelling = options.keepsSpelling ?? false;
    this.accelerators = options.accelerators ?? none;
    this.elementType = options.elementType;
    this.rank = options.rank ?? 0;
    this.definition = options.definition;
    this.typeArguments = options.typeArguments ?? none;
  }

  get type(): PsType {
    return runtimeType;
  }

  get name(): string {
    if (this.elementType) return this.elementType.name + rankSuffix(this.rank);
    return this.definition?.name ?? this.fullName.replace(/^.*[.+]/, "");
  }

  get namespace(): string {
    const outer = this.elementType ?? this.definition;
    return outer?.namespace ?? this.fullName.slice(0, Math.max(this.fullName.lastIndexOf("."), 0));
  }

  /** As a script would write it: `int`, `System.Collections.Generic.List[string]`. */
  get displayName(): string {
    if (this.elementType) return this.elementType.displayName + rankSuffix(this.rank);
    if (!this.definition) return this.accelerators[0] ?? this.fullName;
    const argumentNames = this.typeArguments.map((argument) => argument.displayName);
    return `${this.definition.fullName.replace(/`\d+/, "")}[${argumentNames.join(",")}]`;
  }

  get isEnum(): boolean {
    return this.kind === "enum";
  }

  get isValueType(): boolean {
    return this.kind === "struct" || this.kind === "enum";
  }

  get base(): PsType | undefined {
    if (this === objectType || this.kind === "interface") return undefined;
    return this.evaluate(1)[0]?.base ?? (this.kind === "struct" ? valueType : objectType);
  }

  /** Its declaration, then whatever `extend` added. */
  get bodies(): readonly TypeBody[] {
    if (!this.hasExtensions) {
      typeExtensions.load?.(this);
      this.hasExtensions = true;
    }
    return this.evaluate(this.declarations.length);
  }

  /** Itself, its bases and all their interfaces. */
  get supertypes(): ReadonlySet<PsType> {
    if (this.ancestry) return this.ancestry;
    const parents = [this.base ?? objectType, ...this.bodies.flatMap((body) => body.interfaces ?? none)];
    const inherited = parents.flatMap((parent) => (parent === this ? [] : [...parent.supertypes]));
    return (this.ancestry = new Set([this, ...inherited]));
  }

  extend(body: () => TypeBody): void {
    this.declarations.push(body);
  }

  isAssignableTo(other: PsType): boolean {
    if (this === other || other === objectType || this.supertypes.has(other)) return true;
    const element = this.elementType;
    if (!element || !other.elementType || this.rank !== other.rank) return false;
    return !element.isValueType && element.isAssignableTo(other.elementType);
  }

  override toString(): string {
    return this.fullName;
  }

  private evaluate(count: number): readonly TypeBody[] {
    while (this.evaluated.length < count) this.evaluated.push(this.declarations[this.evaluated.length]?.() ?? {});
    return this.evaluated;
  }
}

type GenericBody = (type: PsType, ...typeArguments: PsType[]) => TypeBody;

/** Finds an instance by the ids of its type arguments, one at each level. */
interface InstanceTree {
  type?: PsType;
  next?: InstanceTree[];
}

/** A type such as ``List`1``, which waits for its type arguments. */
export class GenericType extends PsType {
  readonly arity: number;
  private readonly instanceBodies: GenericBody[];
  private instances: InstanceTree | undefined;

  constructor(fullName: string, instanceBody: GenericBody, options: TypeOptions = {}) {
    super(fullName, emptyBody, options);
    this.instanceBodies = [instanceBody];
    this.arity = parseInt(fullName.slice(fullName.indexOf("`") + 1));
  }

  of(...typeArguments: PsType[]): PsType {
    let node = (this.instances ??= {});
    for (const argument of typeArguments) node = (node.next ??= [])[argument.id] ??= {};
    return (node.type ??= this.instantiate(typeArguments));
  }

  private instantiate(typeArguments: PsType[]): PsType {
    typeExtensions.load?.(this);
    const [declaration = emptyBody, ...extensions] = this.instanceBodies;
    const type: PsType = new PsType(
      `${this.fullName}[${typeArguments.map((argument) => argument.fullName).join(",")}]`,
      () => declaration(type, ...typeArguments),
      { kind: this.kind, definition: this, typeArguments },
    );
    for (const body of extensions) type.extend(() => body(type, ...typeArguments));
    return type;
  }

  /** Gives members to the types that `of` will make. */
  extendInstances(body: GenericBody): this {
    this.instanceBodies.push(body);
    return this;
  }
}

/** Remembers what `make` gives for each type. */
export function perType<T>(make: (type: PsType) => T): (type: PsType) => T {
  const made = new WeakMap<PsType, T>();
  return (type) => {
    const known = made.get(type);
    if (known !== undefined || made.has(type)) return known as T;
    const result = make(type);
    made.set(type, result);
    return result;
  };
}

export function rankSuffix(rank: number): string {
  return `[${",".repeat(rank - 1)}]`;
}

export function emptyBody(): TypeBody {
  return {};
}

export const objectType = new PsType("System.Object", emptyBody);
export const valueType = new PsType("System.ValueType", emptyBody);
export const typeType = new PsType("System.Type", emptyBody, { accelerators: ["type"] });
const runtimeType = new PsType("System.RuntimeType", () => ({ base: typeType }));
