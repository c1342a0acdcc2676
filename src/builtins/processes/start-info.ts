import { currentEngine } from "../../runtime/engine.ts";
import { FieldObject, FieldType } from "../../runtime/values/field-object.ts";
import { arg } from "../../runtime/values/arg.ts";
import { toBoolean, toText } from "../../runtime/values/convert.ts";
import { overload } from "../../runtime/values/define-type.ts";
import { PsDictionary } from "../../runtime/values/dictionary.ts";
import { exactKey } from "../../runtime/values/hash-key.ts";
import { PsList } from "../../runtime/values/list.ts";
import type { PsType } from "../../runtime/values/type.ts";
import { types } from "../../runtime/values/types.ts";
import { listType } from "../types/collections/lists.ts";
import { launch, splitCommandLine, standardChannel } from "./launch.ts";
import type { Started } from "./process.ts";

const redirections = ["RedirectStandardInput", "RedirectStandardOutput", "RedirectStandardError"] as const;

export const startInfoType: FieldType<string> = new FieldType(
  "System.Diagnostics.ProcessStartInfo",
  (): Record<string, PsType> => ({
    FileName: types.string,
    Arguments: types.string,
    ArgumentList: listType.of(types.string),
    WorkingDirectory: types.string,
    Environment: types.dictionary,
    EnvironmentVariables: types.dictionary,
    ...Object.fromEntries(redirections.map((name) => [name, types.boolean])),
    // Scripts set these for Windows. A program runs the same here whatever they hold.
    UseShellExecute: types.boolean,
    CreateNoWindow: types.boolean,
  }),
  () => ({
    constructors: [
      overload([arg.optional(arg.string), arg.optional(arg.string)], (name, line) => startInfo(name, line)),
      overload([arg.string, arg.strings], (name, words) => startInfo(name, "", words)),
    ],
  }),
);

export const startInfoArg = arg.instance<FieldObject>(startInfoType, FieldObject);

export function startInfo(name = "", line = "", words: string[] = []): FieldObject {
  const environment = new PsDictionary(types.hashtable, exactKey).fill(currentEngine().environment);
  return startInfoType.make({
    FileName: name,
    Arguments: line,
    ArgumentList: new PsList(listType.of(types.string), words),
    WorkingDirectory: "",
    Environment: environment,
    EnvironmentVariables: environment,
    ...Object.fromEntries([...redirections, "UseShellExecute", "CreateNoWindow"].map((flag) => [flag, false])),
  });
}

export function launchWith({ fields }: FieldObject): Started {
  const { frame, services } = currentEngine();
  const variables = Array.from(arg.dictionary.convert(fields.Environment).entries(), (entry) => entry.map(toText));
  const options = {
    args: [...splitCommandLine(toText(fields.Arguments)), ...arg.strings.convert(fields.ArgumentList)],
    cwd: services.resolvePath(frame, toText(fields.WorkingDirectory) || "."),
    env: Object.fromEntries(variables.map(([name = "", value = ""]) => [name, value])),
    stdio: redirections.map((flag, descriptor) =>
      toBoolean(fields[flag]) ? "pipe" : standardChannel(descriptor, frame),
    ),
  };
  return launch(toText(fields.FileName), options, frame);
}
