import { defineCommand } from "../../runtime/commands/define-command.ts";
import { RegexError, unescapeRegex } from "../../runtime/text/regex.ts";
import { arg } from "../../runtime/values/arg.ts";
import { PsDictionary } from "../../runtime/values/dictionary.ts";
import { dotNetError } from "../../runtime/values/error.ts";
import { refusal } from "../files/failures.ts";

function unescaped(value: string): string {
  try {
    return unescapeRegex(value);
  } catch (error) {
    throw error instanceof RegexError ? dotNetError("regexParse", error.message) : error;
  }
}

export const convertFromStringData = defineCommand({
  name: "ConvertFrom-StringData",
  summary: "Turns lines of `name = value` into a hashtable.",
  description:
    "Blank lines and lines that start with `#` are skipped. In a value, a backslash starts an escape such as `\\n`.",
  parameters: {
    StringData: {
      type: arg.string,
      position: 0,
      mandatory: true,
      byValue: true,
      allows: ["emptyString"],
      help: "The lines.",
    },
    Delimiter: { type: arg.char, position: 1, help: "The character between a name and its value, if not `=`." },
  },
  outputTypes: ["System.Collections.Hashtable"],
  examples: [
    { about: "Read two settings.", code: '(ConvertFrom-StringData "host = db`nport = 5432").port', output: "5432" },
  ],
  process({ StringData, Delimiter }, call) {
    const table = new PsDictionary();
    for (const written of StringData.split("\n")) {
      const line = written.trim();
      if (line === "" || line.startsWith("#")) continue;
      const at = line.indexOf(Delimiter?.text ?? "=");
      if (at <= 0) throw refusal(`Data line '${line}' is not in 'name=value' format.`);
      const name = line.slice(0, at).trim();
      if (table.has(name)) throw refusal(`Data item '${name}' in line '${line}' is already defined.`);
      table.set(name, unescaped(line.slice(at + 1).trim()));
    }
    call.write(table);
  },
});
