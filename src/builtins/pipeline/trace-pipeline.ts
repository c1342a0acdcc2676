import type { Parameter } from "../../runtime/binding/parameter.ts";
import type { Call } from "../../runtime/commands/call.ts";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { FieldType } from "../../runtime/values/field-object.ts";
import type { Step, Tracer } from "../../runtime/pipeline/tracer.ts";
import { discard } from "../../runtime/streams/sinks.ts";
import { arg } from "../../runtime/values/arg.ts";
import { itemText, joinText } from "../../runtime/values/convert.ts";
import { elementsOf } from "../../runtime/values/enumerate.ts";
import { ScriptBlock } from "../../runtime/values/script-block.ts";
import { typeOf, types } from "../../runtime/values/types.ts";
import type { Value } from "../../runtime/values/value.ts";

const LONGEST_VALUE = 48;
const STAGE_INDENT = 4;

export const traceEventType = new FieldType("Psl.TraceEvent", () => ({
  Step: types.int32,
  Depth: types.int32,
  Stage: types.int32,
  Command: types.string,
  Event: types.string,
  Parameter: types.string,
  How: types.string,
  Converted: types.boolean,
  Value: types.object,
}));

interface Details {
  readonly Parameter?: string;
  readonly How?: string;
  readonly Converted?: boolean;
  readonly Value?: Value;
}

function shown(value: Value): string {
  const elements = elementsOf(value);
  let text = elements === undefined ? itemText(value) : `@(${joinText(elements.slice(0, LONGEST_VALUE), ", ")})`;
  if (value == null) text = "$null";
  else if (typeof value === "string") text = `'${text}'`;
  else if (value instanceof ScriptBlock) text = `{${text}}`;
  text = text.replace(/\s*[\r\n]\s*/g, " ");
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE - 1)}…` : text;
}

/** Writes an event for each thing that the engine tells it. */
class Timeline implements Tracer {
  private steps = 0;

  constructor(private readonly owner: Call) {}

  step(call: Call, step: Step, item?: Value): void {
    this.note(call, step, { Value: item }, item === undefined ? step : `${step} ${shown(item)}`);
  }

  output(call: Call, item: Value): void {
    this.note(call, "output", { Value: item }, `writes ${shown(item)}`);
  }

  stopped(call: Call): void {
    this.note(call, "stop", {}, "has stopped the stages before it");
  }

  bound(call: Call, { name }: Parameter, how: string, given: Value, converted: Value): void {
    const [from, to] = [typeOf(given), typeOf(converted)];
    const isConverted = from !== to && to !== types.switch && to.elementType !== from && to !== types.objectArray;
    const change = isConverted ? `, converted from ${from.name} to ${to.name}` : "";
    const value = isConverted ? converted : given;
    this.note(
      call,
      "bind",
      { Parameter: name, How: how, Converted: isConverted, Value: converted },
      `binds -${name} = ${shown(value)} ${how}${change}`,
    );
  }

  notBound(call: Call, parameter: Parameter | undefined, why: string, item: Value): void {
    const text = parameter === undefined ? `skips ${shown(item)}: ${why}` : `leaves -${parameter.name} unbound: ${why}`;
    this.note(
      call,
      parameter === undefined ? "skip" : "unbound",
      { Parameter: parameter?.name, How: why, Value: item },
      text,
    );
  }

  private note(call: Call, event: string, details: Details, text: string): void {
    const depth = this.depthOf(call);
    // A lone command inside a stage is that stage's own work, and no pipeline to learn from.
    if (depth > 0 && !call.expectsInput && call.pipelineLength === 1) return;
    const command = call.command.name || "{ }";
    const indent = " ".repeat(STAGE_INDENT * (call.position - 1));
    const line = `${String(++this.steps).padStart(3)}  ${"> ".repeat(depth)}${indent}${command} ${text}`;
    const { engine } = this.owner;
    engine.tracer = this.owner.tracer;
    try {
      this.owner.write(
        traceEventType.make(
          { Step: this.steps, Depth: depth, Stage: call.position, Command: command, Event: event, ...details },
          line,
        ),
      );
    } finally {
      engine.tracer = this;
    }
  }

  private depthOf(call: Call): number {
    let depth = 0;
    for (let outer = call.caller.call; outer !== undefined && outer !== this.owner; outer = outer.caller.call) depth++;
    return depth;
  }
}

export const tracePipeline = defineCommand({
  name: "Trace-Pipeline",
  summary: "Runs a script block, and tells what its pipelines did, step by step.",
  description:
    "Each event has Step, Depth, Stage, Command, Event (begin, process, end, clean, output, stop, bind, unbound or skip), Parameter, How, Converted and Value. The block's own output is in the output events of its last stage.",
  parameters: { ScriptBlock: { type: arg.scriptBlock, position: 0, mandatory: true, help: "The code to watch." } },
  outputTypes: [traceEventType.fullName],
  examples: [
    {
      about: "See in which order two stages get their objects.",
      code: 'Trace-Pipeline { 1..2 | Write-Output | Out-Null } | Where-Object Event -eq process | ForEach-Object { "$($_.Command) $($_.Value)" }',
      output: "Write-Output 1\nOut-Null 1\nWrite-Output 2\nOut-Null 2",
    },
  ],
  process(args, call) {
    const { engine } = call;
    const outer = engine.tracer;
    engine.tracer = new Timeline(call);
    try {
      args.ScriptBlock.run({ inCallerScope: true }, discard);
    } finally {
      engine.tracer = outer;
    }
  },
});
