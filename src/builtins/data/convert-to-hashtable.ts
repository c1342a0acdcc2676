import { defineCommand } from "../../runtime/commands/define-command.ts";
import { arg } from "../../runtime/values/arg.ts";
import { toText } from "../../runtime/values/convert.ts";
import { PsDictionary } from "../../runtime/values/dictionary.ts";
import { errorRecord } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import { caselessKey } from "../../runtime/values/hash-key.ts";
import { SizedInteger } from "../../runtime/values/numbers.ts";
import { types } from "../../runtime/values/types.ts";
import type { Value } from "../../runtime/values/value.ts";
import { unwrap } from "../../runtime/values/wrapped.ts";
import { valueIn } from "../objects/property-expression.ts";
import { inputItems, singleColumn } from "./keys.ts";

/** JSON's integers are Int64 and a script's are Int32, so here an integer's width is no part of its key. */
function lookupKey(key: Value): unknown {
  return key instanceof SizedInteger ? key.value : caselessKey(key);
}

export const convertToHashtable = defineCommand({
  name: "ConvertTo-Hashtable",
  summary: "Makes a lookup table of objects.",
  description: "An object with no key, or with a key that was seen before, is reported as an error and left out.",
  parameters: {
    Key: { type: arg.value, position: 0, mandatory: true, help: "The property or script block that gives each key." },
    Value: { type: arg.value, position: 1, help: "The property or script block that gives each value." },
    InputObject: { type: arg.value, byValue: true, help: "An object to put in the table." },
  },
  outputTypes: ["System.Collections.Hashtable"],
  examples: [
    {
      about: "Look up a team by login.",
      code: "$teams = 'Login,Team', 'ann,ops', 'bo,dev' | ConvertFrom-Csv | ConvertTo-Hashtable -Key Login -Value Team\n$teams.bo",
      output: "dev",
    },
  ],
  begin(args, call) {
    const keyColumn = singleColumn(args.Key, "Key");
    const valueColumn = args.Value == null ? undefined : singleColumn(args.Value, "Value");
    const table = new PsDictionary(types.hashtable, lookupKey);
    const report = (id: string, message: string, target: Value): void =>
      call.writeError(errorRecord(message, { id, type: exceptionTypes.argument, category: "InvalidData", target }));
    let count = 0;
    function add(item: Value): void {
      count++;
      const key = unwrap(valueIn(keyColumn, item));
      if (key == null) report("MissingKey", `Object ${count} has no value for the key '${keyColumn.name}'.`, item);
      else if (table.has(key)) report("DuplicateKey", `Object ${count} repeats the key '${toText(key)}'.`, item);
      else table.set(key, valueColumn ? (valueIn(valueColumn, item) ?? null) : item);
    }
    return {
      process() {
        for (const item of inputItems(args.InputObject, call)) add(item);
      },
      end: () => call.write(table),
    };
  },
});
