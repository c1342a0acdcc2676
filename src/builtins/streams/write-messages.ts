import type { Call } from "../../runtime/commands/call.ts";
import { defineCommand, type BuiltinCommand } from "../../runtime/commands/define-command.ts";
import { arg } from "../../runtime/values/arg.ts";

function messageCommand(
  stream: string,
  number: number,
  shown: string,
  write: (call: Call, message: string) => void,
): BuiltinCommand {
  const option = stream === "Warning" ? "" : ` -${stream}`;
  return defineCommand({
    name: `Write-${stream}`,
    summary: `Writes a message to the ${stream.toLowerCase()} stream, which ${shown}.`,
    parameters: {
      Message: {
        type: arg.string,
        position: 0,
        mandatory: true,
        byValue: true,
        aliases: ["Msg"],
        allows: ["emptyString"],
        help: "The text.",
      },
    },
    examples: [
      {
        about: "Merge the message into the output.",
        code: `Write-${stream} 'disk is nearly full'${option} ${number}>&1 | ForEach-Object Message`,
        output: "disk is nearly full",
      },
    ],
    process: ({ Message }, call) => write(call, Message),
  });
}

export const writeWarning = messageCommand("Warning", 3, "shows on standard error", (call, text) =>
  call.writeWarning(text),
);
export const writeVerbose = messageCommand("Verbose", 4, "-Verbose shows", (call, text) => call.writeVerbose(text));
export const writeDebug = messageCommand("Debug", 5, "-Debug shows", (call, text) => call.writeDebug(text));
