import { validateAtLeast, validateRange } from "../../runtime/binding/validators.ts";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { arg } from "../../runtime/values/arg.ts";

const unlessNegative = (number: number | undefined): number | undefined =>
  number === undefined || number < 0 ? undefined : number;

export const writeProgress = defineCommand({
  name: "Write-Progress",
  summary: "Draws a progress bar at a terminal.",
  parameters: {
    Activity: { type: arg.string, position: 0, default: "", help: "The work that is going on." },
    Status: { type: arg.string, position: 1, help: "How it is going." },
    Id: {
      type: arg.int32,
      position: 2,
      default: 0,
      validators: [validateAtLeast(0)],
      help: "Tells one bar from another.",
    },
    PercentComplete: { type: arg.int32, validators: [validateRange(-1, 100)], help: "How much is done." },
    SecondsRemaining: { type: arg.int32, help: "How long the rest will take." },
    CurrentOperation: { type: arg.string, help: "The step that is running." },
    ParentId: {
      type: arg.int32,
      validators: [validateAtLeast(-1)],
      help: "The bar that this one is part of.",
    },
    Completed: { type: arg.switch, help: "Takes the bar away." },
  },
  examples: [
    {
      about: "Show how far a loop has got.",
      code: "1..4 | ForEach-Object { Write-Progress Copying -PercentComplete ($_ * 25) }; 'done'",
      output: "done",
    },
  ],
  process(args, call) {
    call.writeProgress({
      id: args.Id,
      parentId: unlessNegative(args.ParentId),
      activity: args.Activity,
      status: args.Status,
      operation: args.CurrentOperation,
      percent: unlessNegative(args.PercentComplete),
      secondsRemaining: unlessNegative(args.SecondsRemaining),
      completed: args.Completed,
    });
  },
});
