import type { ClassDefinition, ClassMethod, ClassProperty, TypeName } from "../../parser/ast.ts";
import { validatorsOf } from "../binding/attribute-rules.ts";
import { makeAttribute } from "../compiler/attribute-objects.ts";
import type { Code } from "../compiler/unit.ts";
import { sameName } from "../text/casing.ts";
import { resolveType } from "../type-names.ts";
import { converterFor, defaultValue } from "../values/convert.ts";
import { asPsError, parserError, psError, type PsError } from "../values/error.ts";
import { exceptionTypes, PsException } from "../values/exception.ts";
import { handOut } from "../values/growing.ts";
import { invokeMember } from "../values/members.ts";
import { MethodGroup } from "../values/members/overloads.ts";
import { constructorsOf, instanceMembers } from "../values/members/tables.ts";
import type { Overload, PropertyDeclaration, TypeBody } from "../values/type-body.ts";
import { PsType } from "../values/type.ts";
import { types } from "../values/types.ts";
import { MISSING, PsObject, type Missing, type Value } from "../values/value.ts";
import { behavioursOf, type Behaviours } from "./behaviours.ts";
import type { SlotProperty } from "./field-site.ts";
import { adopt, hasSlots, Instance, shallowCopy } from "./instance.ts";
import { memberType } from "./member-types.ts";
import { ClassCode, ScriptMethod, type ClassHome } from "./method.ts";

const interfaceProperties = /^(Current|Count|Keys|Values|IsReadOnly|IsFixedSize|IsSynchronized|SyncRoot)$/i;

interface Field {
  readonly node: ClassProperty;
  readonly type: PsType;
  /** Takes a value that has been converted. The holder of a static property is ignored. */
  readonly store: (holder: Value, value: Value) => void;
}

/** What making an object needs, worked out when the first one is made. */
interface Blueprint {
  readonly blankSlots: readonly Value[];
  readonly behaviours: Behaviours;
  readonly Made: typeof Instance;
}

const memberwiseClone: Overload = {
  parameters: [],
  hidden: true,
  call: (self) => (hasSlots(self) ? shallowCopy(self) : self),
};

/** A class that a script defines. */
export class ScriptClass extends PsType {
  private readonly fields: Field[] = [];
  private readonly staticFields: Field[] = [];
  private readonly staticSlots: Value[] = [];
  private staticConstructor: ScriptMethod | undefined = undefined;
  private hasStarted = false;
  private isDeclaring = false;
  private scriptBase: ScriptClass | undefined = undefined;
  /** Absent if the base needs no constructing, like Object. */
  private baseConstructors: MethodGroup | undefined = undefined;
  /** Whether objects come from a built-in base, such as Exception or List. */
  private isAdopted = false;
  private blueprint: Blueprint | undefined = undefined;
  private initialValues: ((self: Value) => void) | undefined = undefined;

  constructor(
    readonly node: ClassDefinition,
    private readonly home: ClassHome,
  ) {
    super(node.name, () => this.declare());
  }

  /** Looks up the types that its members name, which otherwise waits until the class is used. */
  resolveMembers(): readonly TypeBody[] {
    return this.bodies;
  }

  /** An object with every property at its type's default, for which no constructor has run. */
  blank(): Instance {
    const { Made, blankSlots } = (this.blueprint ??= this.draw());
    return new Made(this, blankSlots.slice());
  }

  private declare(): TypeBody {
    if (this.isDeclaring) throw badBase(this.node.bases[0], `The class '${this.name}' cannot derive from itself.`);
    this.isDeclaring = true;
    try {
      this.fields.length = this.staticFields.length = 0;
      const bases = this.declareBases();
      const { properties, staticProperties } = this.declareProperties();
      const methods = this.declareMethods();
      const attributes = this.attributesOf(this.node);
      return {
        ...bases,
        ...methods,
        attributes,
        staticProperties,
        properties: { ...properties, ...this.accessorProperties() },
      };
    } finally {
      this.isDeclaring = false;
    }
  }

  private attributesOf({ attributes }: ClassDefinition | ClassProperty): PsObject[] {
    const { engine, dispatch } = this.home;
    return attributes.map((attribute) => makeAttribute(attribute, engine.frame, dispatch));
  }

  /** A class gives a property of its base or interface a body by a method such as `get_Current`. */
  private accessorProperties(): Record<string, PropertyDeclaration> {
    const isDeclared = (name: string): boolean => this.fields.some(({ node }) => sameName(node.name, name));
    const builtIn = this.node.bases
      .map((name) => resolveType(this.home.engine, name))
      .filter((type) => !(type instanceof ScriptClass));
    const isInherited = (name: string): boolean =>
      builtIn.some((type) =>
        type.kind === "interface" ? interfaceProperties.test(name) : instanceMembers(type).get(name),
      );
    const names = this.node.members.flatMap((member) => /^get_(\w+)$/i.exec(member.name)?.[1] ?? []);
    return Object.fromEntries(
      names
        .filter((name) => isInherited(name) && !isDeclared(name))
        .map((name) => [name, { type: types.object, get: (self: Value) => invokeMember(self, `get_${name}`) }]),
    );
  }

  private declareBases(): TypeBody {
    const { bases } = this.node;
    const named = bases.map((name) => resolveType(this.home.engine, name));
    const base = named[0]?.kind === "interface" ? undefined : named[0];
    const stray = named.findIndex((type, index) => index > 0 && type.kind !== "interface");
    if (stray > 0) throw badBase(bases[stray], "A class can have only one base class. The others must be interfaces.");
    if (base !== undefined && (base.kind !== "class" || base === types.string || base.elementType)) {
      throw badBase(bases[0], `Cannot inherit from sealed class '${base.name}'.`);
    }
    const constructors =
      base === undefined || base === types.object || base === types.psobject ? [] : constructorsOf(base);
    this.scriptBase = base instanceof ScriptClass ? base : undefined;
    this.baseConstructors = constructors.length === 0 ? undefined : new MethodGroup("new", constructors);
    this.isAdopted = this.scriptBase?.isAdopted ?? constructors.length > 0;
    return { base, interfaces: named.filter((type) => type !== base) };
  }

  private allFields(): Field[] {
    return [...(this.scriptBase?.allFields() ?? []), ...this.fields];
  }

  private declareProperties(): TypeBody {
    const properties: [string, SlotProperty][] = [];
    const staticProperties: [string, SlotProperty][] = [];
    for (const node of this.node.members.filter((member) => member.kind === "Property")) {
      const type = node.type === undefined ? types.object : memberType(this.home.engine, node.type);
      const attributes = this.attributesOf(node);
      const validators = validatorsOf(attributes);
      const slot = node.isStatic ? this.staticFields.length : this.allFields().length;
      const { get, set } = node.isStatic ? this.staticSlot(slot) : instanceSlot(slot);
      const checked = (holder: Value, value: Value): void => {
        for (const validate of validators) validate(value);
        set(holder, value);
      };
      const store = validators.length === 0 ? set : checked;
      (node.isStatic ? this.staticFields : this.fields).push({ node, type, store });
      const convert = validators.length === 0 ? converterFor(type) : undefined;
      const property = { type, attributes, hidden: node.isHidden, get, set: store, slot, convert };
      (node.isStatic ? staticProperties : properties).push([node.name, property]);
    }
    return { properties: Object.fromEntries(properties), staticProperties: Object.fromEntries(staticProperties) };
  }

  private staticSlot(index: number): Slot {
    return {
      get: () => this.start()[index],
      set: (_, value) => void (this.start()[index] = value),
    };
  }

  private declareMethods(): TypeBody {
    const constructors: Overload[] = [];
    const methods = new Map<string, Overload[]>();
    const staticMethods = new Map<string, Overload[]>();
    for (const node of this.node.members.filter((member) => member.kind === "Method")) {
      const method = new ScriptMethod(node, this.home);
      const table = node.isStatic ? staticMethods : methods;
      if (!node.isConstructor) {
        table.set(node.name, [...(table.get(node.name) ?? []), this.methodOverload(method, node)]);
      } else if (node.isStatic) this.staticConstructor = method;
      else constructors.push(this.constructorOverload(method));
    }
    if (constructors.length === 0) constructors.push(this.constructorOverload(undefined));
    if (!methods.has("MemberwiseClone")) methods.set("MemberwiseClone", [memberwiseClone]);
    const casts = [...staticMethods].flatMap(([name, overloads]) =>
      /^op_(Im|Ex)plicit$/i.test(name) ? overloads : [],
    );
    return {
      constructors,
      methods: Object.fromEntries(methods),
      staticMethods: Object.fromEntries(staticMethods),
      convertTo: (self, type) => this.castBy(casts, self, type),
    };
  }

  private castBy(casts: readonly Overload[], self: Value, type: PsType): Value | Missing {
    const cast = casts.find(({ parameters, returns }) => returns === type && parameters[0]?.type === this);
    return cast === undefined ? MISSING : cast.call(null, [self]);
  }

  private methodOverload(method: ScriptMethod, { isStatic, isHidden }: ClassMethod): Overload {
    const { parameters, names, returns } = method;
    const convert = converterFor(returns);
    const call = (self: Value, args: readonly unknown[]): Value => {
      if (isStatic) this.start();
      return convert(method.runBody(method.enter(args), self) ?? null);
    };
    return { parameters, names, returns, hidden: isHidden, isScript: true, call };
  }

  /** `::new` calls it on nothing. A derived class calls it on its object, or on itself if a built-in base is to make that. */
  private constructorOverload(method: ScriptMethod | undefined): Overload {
    const call = (given: Value, args: readonly unknown[]): Value => {
      this.start();
      const target = given ?? (this.isAdopted ? this : this.blank());
      const early = target instanceof ScriptClass ? null : target;
      if (early != null) this.initialise(early);
      const frame = method?.enter(args);
      const self = this.constructBase(target, (frame && method?.baseArguments(frame, early)) ?? []);
      if (early == null) this.initialise(self);
      if (frame !== undefined) method?.runBody(frame, self);
      return self;
    };
    return {
      parameters: method?.parameters ?? [],
      names: method?.names,
      returns: this,
      hidden: method?.node.isHidden,
      isScript: true,
      call,
    };
  }

  private constructBase(target: Value, args: Value[]): Value {
    if (this.baseConstructors === undefined) return target;
    if (this.scriptBase !== undefined) return this.baseConstructors.invoke(target, args);
    const made = this.baseConstructors.invoke(null, args);
    if (!(made instanceof PsObject) || !(target instanceof ScriptClass)) {
      throw badBase(this.node.bases[0], `A class cannot derive from '${this.base?.name}' in psl.`);
    }
    // The message of an exception that was given none names its class.
    if (made instanceof PsException && args.length === 0) {
      made.message = made.message.replace(made.type.fullName, target.name);
    }
    const { blankSlots, behaviours } = (target.blueprint ??= target.draw());
    return Object.assign(adopt(made, target, blankSlots.slice()), behaviours);
  }

  private draw(): Blueprint {
    const behaviours = behavioursOf(this);
    // Classes with no behaviours of their own share one JavaScript class, which keeps its inline caches few.
    const Made = Object.keys(behaviours).length === 0 ? Instance : class extends Instance {};
    Object.assign(Made.prototype, behaviours);
    return { blankSlots: this.allFields().map(({ type }) => defaultValue(type)), behaviours, Made };
  }

  private initialise(self: Value): void {
    (this.initialValues ??= this.compileInitialValues(this.fields))(self);
  }

  /** Sets the static properties and runs the static constructor, at the class's first use. */
  start(): Value[] {
    if (this.hasStarted) return this.staticSlots;
    this.hasStarted = true;
    this.staticSlots.push(...this.staticFields.map(({ type }) => defaultValue(type)));
    try {
      this.compileInitialValues(this.staticFields)(null);
      this.staticConstructor?.runBody(this.staticConstructor.enter([]), null);
    } catch (thrown) {
      const { exception: inner, span } = asPsError(thrown).record;
      const error = psError(`The type initializer for '${this.name}' threw an exception: ${inner.message}`, {
        type: exceptionTypes.typeInitialization,
        inner,
      });
      error.record.span = span;
      throw error;
    }
    return this.staticSlots;
  }

  private compileInitialValues(fields: readonly Field[]): (self: Value) => void {
    if (fields.every(({ node }) => node.initialValue === undefined)) return () => {};
    const code = new ClassCode(this.home);
    const compiled: Code = code.compile((unit) => {
      for (const { node, type, store } of fields) {
        if (node.initialValue === undefined) continue;
        unit.mark(node.span);
        const value = unit.call(converterFor(type), `${unit.expression(node.initialValue)} ?? null`);
        unit.line(`${unit.call(store, `${unit.slot("this")}.value`, value)};`);
      }
    });
    return (self) => void code.run(compiled, code.enter(), self);
  }
}

interface Slot {
  get(this: void, holder: Value): Value;
  set(this: void, holder: Value, value: Value): void;
}

/** The member tables hand a property only objects of its own class. */
function instanceSlot(index: number): Slot {
  return {
    get: (self: Instance) => handOut(self, self.slots[index]),
    set: (self: Instance, value) => void (self.slots[index] = value),
  };
}

function badBase(name: TypeName | undefined, message: string): PsError {
  return parserError("TypeCreationError", message, name?.span);
}
