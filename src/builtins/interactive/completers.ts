import { defineCommand } from "../../runtime/commands/define-command.ts";
import { arg } from "../../runtime/values/arg.ts";
import { nullArgument } from "../../runtime/values/common-errors.ts";
import { defineEnum, defineType, overload, property } from "../../runtime/values/define-type.ts";
import type { ScriptBlock } from "../../runtime/values/script-block.ts";
import type { PsType } from "../../runtime/values/type.ts";
import { automation } from "../../runtime/values/types.ts";
import { PsObject } from "../../runtime/values/value.ts";

// prettier-ignore
const resultKinds = [
  "Text", "History", "Command", "ProviderItem", "ProviderContainer", "Property", "Method", "ParameterName",
  "ParameterValue", "Variable", "Namespace", "Type", "Keyword", "DynamicKeyword",
] as const;

const resultKindType = defineEnum(`${automation}.CompletionResultType`, resultKinds);

export class CompletionResult extends PsObject {
  constructor(
    readonly completionText: string,
    readonly listItemText = completionText,
    readonly resultKind: (typeof resultKinds)[number] = "Text",
    readonly toolTip = completionText,
  ) {
    super();
    if (completionText === "") throw nullArgument("completionText");
  }

  get type(): PsType {
    return completionResultType;
  }
}

const completionResultType: PsType = defineType<CompletionResult>(`${automation}.CompletionResult`, () => ({
  constructors: [
    overload([arg.string], (text) => new CompletionResult(text)),
    overload(
      [arg.string, arg.string, arg.enum(resultKindType), arg.string],
      (...parts) => new CompletionResult(...parts),
    ),
  ],
  properties: {
    CompletionText: property(arg.string, (self) => self.completionText),
    ListItemText: property(arg.string, (self) => self.listItemText),
    ResultType: property(arg.enum(resultKindType), (self) => resultKindType.of(self.resultKind)),
    ToolTip: property(arg.string, (self) => self.toolTip),
  },
}));

export const completerTypes: readonly PsType[] = [
  completionResultType,
  resultKindType,
  defineType(`${automation}.IArgumentCompleter`, () => ({}), { kind: "interface" }),
];

/** What Register-ArgumentCompleter has been given. An empty name stands for any command. */
export class ArgumentCompleters {
  private readonly blocks = new Map<string, ScriptBlock>();

  /** With no parameter, the completer is for all of a program's arguments. */
  add(command: string, parameter: string | undefined, block: ScriptBlock): void {
    this.blocks.set(keyOf(command, parameter), block);
  }

  forParameter(command: string, parameter: string): ScriptBlock | undefined {
    return this.blocks.get(keyOf(command, parameter)) ?? this.blocks.get(keyOf("", parameter));
  }

  forProgram(name: string, orFallback: boolean): ScriptBlock | undefined {
    return this.blocks.get(keyOf(name)) ?? (orFallback ? this.blocks.get(keyOf("")) : undefined);
  }
}

function keyOf(command: string, parameter = ""): string {
  return `${command}\0${parameter}`.toLowerCase();
}

export const registerArgumentCompleter = defineCommand({
  name: "Register-ArgumentCompleter",
  summary: "Gives Tab a script block that lists the values for a parameter or a program.",
  description:
    "The block writes strings or CompletionResult objects. For a parameter, it gets the command's name, the parameter's " +
    "name, the word so far, the command's syntax and a table of the other arguments. For a program, it gets the word, " +
    "the command's syntax and the cursor's offset.",
  defaultSet: "NativeCommandSet",
  parameters: {
    CommandName: {
      type: arg.strings,
      sets: { NativeCommandSet: { mandatory: true }, PowerShellSet: {} },
      help: "The commands or programs. With -ParameterName, leave it out to mean every command.",
    },
    ParameterName: { type: arg.string, sets: ["PowerShellSet"], mandatory: true, help: "The parameter." },
    ScriptBlock: { type: arg.scriptBlock, mandatory: true, help: "Lists the values." },
    Native: { type: arg.switch, sets: ["NativeCommandSet"], help: "The commands are programs." },
    NativeFallback: { type: arg.switch, sets: ["NativeFallbackSet"], help: "For every program that has no completer." },
  },
  examples: [
    {
      about: "Complete a function's -Stage.",
      code: "Register-ArgumentCompleter -CommandName deploy -ParameterName Stage -ScriptBlock {\n  param($command, $parameter, $word)\n  'test', 'staging', 'live' -like \"$word*\"\n}",
    },
  ],
  process(args, call) {
    const completers = call.engine.attached(ArgumentCompleters);
    for (const command of args.CommandName ?? [""]) completers.add(command, args.ParameterName, args.ScriptBlock);
  },
});
