import { defineCommand } from "../../runtime/commands/define-command.ts";
import { FileSink, VariableSink } from "../../runtime/pipeline/redirection.ts";
import { arg } from "../../runtime/values/arg.ts";
import { encodingParameter } from "../files/encoding.ts";
import { inputObject } from "./input.ts";

const toFile = ["File", "LiteralFile"];

export const teeObject = defineCommand({
  name: "Tee-Object",
  summary: "Saves the objects in a file or a variable, and also passes them on.",
  defaultSet: "File",
  parameters: {
    InputObject: inputObject,
    FilePath: {
      type: arg.string,
      sets: ["File"],
      position: 0,
      mandatory: true,
      aliases: ["Path"],
      help: "The file that gets their formatted text.",
    },
    LiteralPath: {
      type: arg.string,
      sets: ["LiteralFile"],
      mandatory: true,
      aliases: ["PSPath", "LP"],
      help: "The same, exactly as written.",
    },
    Append: { type: arg.switch, sets: toFile, help: "Adds to the file." },
    Encoding: { ...encodingParameter, sets: toFile },
    Variable: { type: arg.string, sets: ["Variable"], mandatory: true, help: "The variable that gets the objects." },
  },
  outputTypes: ["input"],
  examples: [
    {
      about: "Keep what went past.",
      code: "1..3 | Tee-Object -Variable all | Where-Object { $_ -gt 2 }\n$all.Count",
      output: "3\n3",
    },
  ],
  begin(args, call) {
    const path = args.FilePath ?? args.LiteralPath;
    const copy =
      path === undefined
        ? new VariableSink(args.Variable ?? "", false, call.scope)
        : new FileSink(call.resolvePath(path), args.Append, call, args.Encoding);
    let isOpen = true;
    const finish = (): void => {
      if (isOpen) copy.close();
      isOpen = false;
    };
    return {
      process() {
        if (args.InputObject === undefined) return;
        copy.write(args.InputObject);
        call.write(args.InputObject);
      },
      end: finish,
      clean: finish,
    };
  },
});
