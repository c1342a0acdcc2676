import { isMethod, MemberSet, type Method, type Property } from "../member.ts";
import type { Overload, OverloadableOperator, Overloads, PropertyDeclaration, TypeBody } from "../type-body.ts";
import { perType, type PsType } from "../type.ts";
import type { Value } from "../value.ts";
import { MethodGroup } from "./overloads.ts";

// Turns the declarations of a type and its bases into tables of members, once for each type.

export const operatorMethodNames: Readonly<Record<OverloadableOperator, string>> = {
  "+": "op_Addition",
  "-": "op_Subtraction",
  "*": "op_Multiply",
  "/": "op_Division",
  "%": "op_Modulus",
  band: "op_BitwiseAnd",
  bor: "op_BitwiseOr",
  bxor: "op_ExclusiveOr",
  shl: "op_LeftShift",
  shr: "op_RightShift",
  negate: "op_UnaryNegation",
};

function listOf(overloads: Overloads | undefined): readonly Overload[] {
  if (!overloads) return [];
  return "parameters" in overloads ? [overloads] : overloads;
}

function namedProperty(name: string, declaration: PropertyDeclaration): Property {
  return { ...declaration, name, kind: declaration.kind ?? "Property" };
}

function addProperties(members: MemberSet, properties: TypeBody["properties"] = {}): void {
  for (const [name, declaration] of Object.entries(properties)) {
    if (!members.get(name)) members.add(namedProperty(name, declaration));
  }
}

function haveSameParameters(a: Overload, b: Overload): boolean {
  return (
    a.parameters.length === b.parameters.length &&
    a.parameters.every((parameter, i) => parameter.type === b.parameters[i]?.type)
  );
}

/** What is added first wins, so a type comes before its base. */
function addMethod(members: MemberSet, name: string, overloads: readonly Overload[], isHidden = false): void {
  const known = members.get(name);
  if (known && !isMethod(known)) return;
  const earlier = known?.overloads ?? [];
  const added = overloads.filter((overload) => !earlier.some((other) => haveSameParameters(other, overload)));
  if (added.length > 0) members.add(new MethodGroup(known?.name ?? name, [...earlier, ...added], isHidden));
}

function addMethods(members: MemberSet, methods: TypeBody["methods"] = {}): void {
  for (const [name, overloads] of Object.entries(methods)) addMethod(members, name, listOf(overloads));
}

function lineageBodies(type: PsType): TypeBody[] {
  return [...type.bodies, ...(type.base ? lineageBodies(type.base) : [])];
}

/** An interface's members, such as IComparable's `CompareTo`, serve every type that has none of its own. */
export const instanceMembers = perType((type) => {
  const members = new MemberSet();
  const interfaces = [...type.supertypes].filter((parent) => parent.kind === "interface");
  for (const body of [...lineageBodies(type), ...interfaces.flatMap((parent) => parent.bodies)]) {
    addProperties(members, body.properties);
    addMethods(members, body.methods);
  }
  return members;
});

export const staticMembers = perType((type) => {
  const members = new MemberSet();
  addMethod(members, "new", constructorsOf(type));
  for (const body of lineageBodies(type)) {
    addProperties(members, body.staticProperties);
    addMethods(members, body.staticMethods);
    for (const [operator, name] of Object.entries(operatorMethodNames)) {
      addMethod(members, name, listOf(body.operators?.[operator as OverloadableOperator]), true);
    }
  }
  return members;
});

export function constructorsOf(type: PsType): Overload[] {
  const inherited = lineageBodies(type).flatMap((body) => listOf(body.constructorsFor?.(type)));
  const declared = type.bodies.flatMap((body) => listOf(body.constructors));
  return declared.length > 0 ? declared : inherited;
}

export function staticMethod(type: PsType, name: string): Method | undefined {
  const member = staticMembers(type).get(name);
  return member && isMethod(member) ? member : undefined;
}

const dynamicBodies = perType((type) => lineageBodies(type).filter((body) => "dynamicProperties" in body));

export function hasDynamicProperties(type: PsType): boolean {
  return dynamicBodies(type).length > 0;
}

export function dynamicProperties(type: PsType, self: Value): Property[] {
  return dynamicBodies(type).flatMap((body) =>
    Object.entries(body.dynamicProperties?.(self) ?? {}).map(([name, declaration]) => namedProperty(name, declaration)),
  );
}
