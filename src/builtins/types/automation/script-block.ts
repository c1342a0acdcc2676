import { ScriptCommand } from "../../../runtime/commands/script-command.ts";
import { CompiledBlock } from "../../../runtime/compiler/compiled-block.ts";
import { currentEngine } from "../../../runtime/engine.ts";
import { toPsError } from "../../../runtime/errors/failures.ts";
import { Scope } from "../../../runtime/scopes/scope.ts";
import { VariableObject, variableType } from "../../../runtime/scopes/variable-object.ts";
import { Capture } from "../../../runtime/streams/sinks.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { toText } from "../../../runtime/values/convert.ts";
import { customObject } from "../../../runtime/values/custom-object.ts";
import { extendType, method, overload, property } from "../../../runtime/values/define-type.ts";
import type { PsDictionary } from "../../../runtime/values/dictionary.ts";
import { PsList } from "../../../runtime/values/list.ts";
import { resultCollection } from "../../../runtime/values/members/views.ts";
import type { BlockCall } from "../../../runtime/values/script-block.ts";
import { types } from "../../../runtime/values/types.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { blockFromText } from "./execution-context.ts";
import { SteppablePipeline } from "./steppable-pipeline.ts";

export const compiledBlockArg = arg.instance(types.scriptBlock, CompiledBlock);

function create(text: string): Value {
  try {
    return blockFromText(text);
  } catch (thrown) {
    throw toPsError(thrown);
  }
}

function output(block: CompiledBlock, call: BlockCall): Capture {
  const capture = new Capture();
  block.run(call, capture);
  return capture;
}

function invokeWithContext(
  block: CompiledBlock,
  functions: PsDictionary | null,
  variables: readonly VariableObject[],
  args: Value[],
): Value {
  const engine = currentEngine();
  const outer = engine.frame.scopeOf(block.state);
  const scope = new Scope(outer, undefined, outer.state);
  for (const [key, body] of functions?.entries() ?? []) {
    scope.setFunction(toText(key), new ScriptCommand(toText(key), "Function", compiledBlockArg.convert(body)));
  }
  for (const { variable } of variables) scope.set(variable.spelling, variable.get());
  return resultCollection(engine.inFrame(engine.frame.enter(scope), () => output(block, { args })).array());
}

function startPosition({ program: { node } }: CompiledBlock): Value {
  const { source, start, end } = node.span;
  const [from, to] = [source.locate(start), source.locate(end)];
  const place = { StartLine: from.line, StartColumn: from.column, EndLine: to.line, EndColumn: to.column };
  return customObject({ Content: source.text.slice(start, end), Start: start, Length: end - start, ...place });
}

export const scriptBlockType = extendType<CompiledBlock>(types.scriptBlock, () => ({
  properties: {
    Attributes: property(
      arg.value,
      (self) => new PsList(types.arrayList, [...self.interface(currentEngine().frame).attributes]),
    ),
    File: property(arg.string, ({ program }) => program.node.span.source.file ?? null),
    IsFilter: property(arg.boolean, ({ program: { node } }) => node.process !== undefined && !node.hasNamedBlocks),
    Module: property(arg.value, ({ state }) => state?.module ?? null),
    StartPosition: property(arg.value, startPosition),
  },
  methods: {
    Invoke: method([arg.rest(arg.value)], (self, args) => resultCollection(output(self, { args }).array())),
    InvokeReturnAsIs: method([arg.rest(arg.value)], (self, args) => output(self, { args }).result()),
    InvokeWithContext: method(
      [arg.nullable(arg.dictionary), arg.arrayOf(arg.instance(variableType, VariableObject)), arg.rest(arg.value)],
      invokeWithContext,
    ),
    GetNewClosure: method([], (self) => self.closeOver(currentEngine().frame.scope)),
    GetSteppablePipeline: method([arg.optional(arg.value)], (self) => new SteppablePipeline(self)),
  },
  staticMethods: { Create: overload([arg.string], create) },
}));
