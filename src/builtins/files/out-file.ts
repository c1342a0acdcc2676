import { validateAtLeast } from "../../runtime/binding/validators.ts";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { targetStats } from "../../runtime/drives/disk.ts";
import type { Formatter } from "../../runtime/services.ts";
import { arg } from "../../runtime/values/arg.ts";
import { encodingParameter, warnOfObsoleteEncoding } from "./encoding.ts";
import { FileOutput } from "./file-output.ts";
import { isBeingRead } from "./input-file.ts";
import { singleFile } from "./paths.ts";

export const outFile = defineCommand({
  name: "Out-File",
  summary: "Writes objects to a file as they would look on the screen.",
  description: "It writes in place and as it goes, so another program can follow the file.",
  parameters: {
    FilePath: {
      type: arg.string,
      sets: ["ByPath"],
      position: 0,
      mandatory: true,
      aliases: ["Path"],
      help: "The file.",
    },
    LiteralPath: {
      type: arg.string,
      sets: ["ByLiteralPath"],
      mandatory: true,
      aliases: ["PSPath", "LP"],
      help: "The file, with no wildcards.",
    },
    Encoding: { ...encodingParameter, position: 1 },
    Append: { type: arg.switch, help: "Adds to the end of the file." },
    Force: { type: arg.switch, help: "Writes even a read-only file." },
    NoClobber: { type: arg.switch, aliases: ["NoOverwrite"], help: "Refuses to replace a file." },
    Width: { type: arg.int32, validators: [validateAtLeast(2)], help: "Cuts tables at this many columns." },
    NoNewline: { type: arg.switch, help: "Puts no line break after each line." },
    InputObject: { type: arg.value, byValue: true, help: "The objects to write." },
  },
  defaultSet: "ByPath",
  confirmImpact: "Medium",
  examples: [{ about: "Save some output.", code: "1..2 | Out-File n.txt; Get-Content n.txt", output: "1\n2" }],
  begin(args, call) {
    warnOfObsoleteEncoding(call, args.Encoding);
    const written = args.LiteralPath ?? args.FilePath ?? "";
    const path = singleFile(call, written, args.LiteralPath !== undefined);
    if (!call.shouldProcess(written, "Output to File")) return { process() {} };

    // Old content stays until the first object, which shows whether the pipeline reads this very file.
    let holdsOldContent = !args.Append && (targetStats(path)?.size ?? 0) > 0;
    let file = new FileOutput(call, path, args, holdsOldContent || args.Append ? "append" : "overwrite");
    function dropOldContent(): void {
      holdsOldContent = false;
      file.clean();
      file = new FileOutput(call, path, args, isBeingRead(path) ? "replace" : "overwrite");
    }

    const formatter: Formatter = call.engine.services.createFormatter(call.frame, {
      write: (text) => file.write(args.NoNewline ? text.replaceAll("\n", "") : text),
      width: args.Width,
    });
    return {
      process() {
        if (holdsOldContent) dropOldContent();
        const { InputObject } = args;
        if (args.NoNewline && typeof InputObject === "string") file.write(InputObject);
        else if (InputObject != null) formatter.write(InputObject);
      },
      end() {
        if (holdsOldContent) dropOldContent();
        formatter.finish();
        file.close();
      },
      clean: () => file.clean(),
    };
  },
});
