import type { Call } from "../../runtime/commands/call.ts";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { psError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";

export const stopPipeline = defineCommand({
  name: "Stop-Pipeline",
  summary: "Stops the pipeline that the running script block or function is a stage of.",
  description:
    "The stages before it stop, and their `finally` and `clean` blocks run. Its own stage and the later ones end normally, and the script goes on.",
  parameters: {},
  examples: [
    {
      about: "End an endless source from inside.",
      code: "1..Infinity | ForEach-Object { if ($_ -gt 3) { Stop-Pipeline }; $_ } | Sort-Object -Descending",
      output: "3\n2\n1",
    },
  ],
  process(_, call) {
    const stage = enclosingStage(call);
    if (stage !== undefined) stage.stopUpstream();
    throw psError("Stop-Pipeline works only in code that runs as a stage of a pipeline. To leave a loop, use break.", {
      id: "NoPipelineToStop",
      type: exceptionTypes.invalidOperation,
      category: "InvalidOperation",
    });
  },
});

/** The nearest command around a call that is joined to another by a pipe. */
function enclosingStage(call: Call): Call | undefined {
  let stage = call.caller.call;
  while (stage !== undefined && !stage.expectsInput && stage.pipelineLength === 1) stage = stage.caller.call;
  return stage;
}
