import { arg } from "../../../runtime/values/arg.ts";
import { defineGenericType, defineType, method, type TypeBody } from "../../../runtime/values/define-type.ts";
import { Delegate } from "../../../runtime/values/delegate.ts";
import type { GenericType, PsType } from "../../../runtime/values/type.ts";
import { types } from "../../../runtime/values/types.ts";

/** The body of a delegate type, to which a script block or a method can be cast. */
function delegateBody(type: PsType, parameters: readonly PsType[], returns: PsType): TypeBody<Delegate> {
  return {
    base: types.delegate,
    convertFrom(value) {
      const target = arg.delegate.convert(value);
      return new Delegate(type, (...args) => target(...args.slice(0, parameters.length)), returns);
    },
    methods: {
      Invoke: method(parameters.map(arg.of), (self: Delegate, ...args) => self.invoke(args), { returns }),
      DynamicInvoke: method([arg.rest(arg.value)], (self, args) => self.invoke(args), { returns }),
    },
  };
}

type Signature = (...typeArguments: PsType[]) => [parameters: PsType[], returns: PsType];

function genericDelegate(name: string, signature: Signature): GenericType {
  const body = (type: PsType, ...typeArguments: PsType[]): TypeBody<Delegate> =>
    delegateBody(type, ...signature(...typeArguments));
  return defineGenericType(`System.${name}`, body, { kind: "delegate" });
}

const lastIsResult: Signature = (...all) => [all.slice(0, -1), all.at(-1) ?? types.object];
const actionType: PsType = defineType("System.Action", () => delegateBody(actionType, [], types.void), {
  kind: "delegate",
});

export const delegateTypes = [
  actionType,
  ...[1, 2, 3, 4, 5, 6].flatMap((arity) => [
    genericDelegate(`Func\`${arity}`, lastIsResult),
    genericDelegate(`Action\`${arity}`, (...parameters) => [parameters, types.void]),
  ]),
  genericDelegate("Converter`2", lastIsResult),
  genericDelegate("Predicate`1", (item) => [[item], types.boolean]),
  genericDelegate("Comparison`1", (item) => [[item, item], types.int32]),
];
