import { defaultPrompt } from "../builtins/interactive/default-prompt.ts";
import { findFunction } from "../runtime/commands/resolve.ts";
import { runCommand } from "../runtime/commands/run-command.ts";
import type { Frame } from "../runtime/frame.ts";
import { HostMessage, InformationRecord } from "../runtime/streams/records.ts";
import { Capture } from "../runtime/streams/sinks.ts";
import { toText } from "../runtime/values/convert.ts";
import type { Value } from "../runtime/values/value.ts";
import type { Shell } from "../shell.ts";
import { runAside } from "./aside.ts";

/** Calls the `prompt` function. What that gives to Write-Host is part of the prompt, so it is redrawn with the rest. */
export function promptText(shell: Shell): string {
  const { engine } = shell;
  const { error: errors } = engine.rootFrame.streams;
  let written = "";
  const write = (record: Value): void => {
    const data = record instanceof InformationRecord ? record.data : undefined;
    if (data instanceof HostMessage) written += data.render(engine.host.output.hasColour);
  };
  const call = (frame: Frame): string => {
    const output = new Capture();
    const prompt = findFunction("prompt", engine.global);
    if (prompt) runCommand(prompt, frame, output);
    return written + toText(output.array()[0]);
  };
  const { result, error } = runAside(shell, call, { streams: { information: { write }, error: errors } });
  if (error) shell.attempt(() => errors.write(error));
  return result || engine.activate(() => defaultPrompt(engine));
}
