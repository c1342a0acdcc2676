import { defineCommand } from "../../runtime/commands/define-command.ts";
import { arg } from "../../runtime/values/arg.ts";

export const writeOutput = defineCommand({
  name: "Write-Output",
  aliases: ["echo", "write"],
  summary: "Sends objects down the pipeline.",
  parameters: {
    InputObject: {
      type: arg.value,
      position: 0,
      mandatory: true,
      byValue: true,
      remaining: true,
      allows: ["null", "emptyCollection"],
      help: "The objects to send.",
    },
    NoEnumerate: { type: arg.switch, help: "Sends a collection as one object." },
  },
  outputTypes: ["input"],
  examples: [
    {
      about: "Send a whole array as one object.",
      code: "Write-Output -NoEnumerate (1, 2, 3) | ForEach-Object Count",
      output: "3",
    },
  ],
  process({ InputObject, NoEnumerate }, call) {
    if (NoEnumerate) call.write(InputObject);
    else call.writeEach(InputObject);
  },
});
