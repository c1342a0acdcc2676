// The ways in which the process commands are told which processes they are for.
import type { Call } from "../../runtime/commands/call.ts";
import type { ArgumentsOf } from "../../runtime/commands/define-command.ts";
import { hasWildcard, wildcardMatcher } from "../../runtime/text/wildcard.ts";
import { arg } from "../../runtime/values/arg.ts";
import { type PsError, psError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import { PsType } from "../../runtime/values/type.ts";
import type { Value } from "../../runtime/values/value.ts";
import { processType, SystemProcess } from "./process.ts";

export const processExceptionType = new PsType("Microsoft.PowerShell.Commands.ProcessCommandException", () => ({
  base: exceptionTypes.system,
}));

export const processSelectors = {
  Name: {
    type: arg.strings,
    sets: ["Name"],
    mandatory: true,
    byName: true,
    aliases: ["ProcessName"],
    help: "The names of the processes, with wildcards.",
  },
  Id: {
    type: arg.arrayOf(arg.int32),
    sets: ["Id"],
    mandatory: true,
    byName: true,
    aliases: ["PID"],
    help: "The ids of the processes.",
  },
  InputObject: {
    type: arg.arrayOf(arg.instance<SystemProcess>(processType, SystemProcess)),
    sets: ["InputObject"],
    mandatory: true,
    byValue: true,
    help: "The processes.",
  },
} as const;

export function processError(id: string, message: string, target: Value): PsError {
  return psError(message, { id, type: processExceptionType, category: "ObjectNotFound", target });
}

/** In order of name, then of id. With no selector, all of them. */
export function selectProcesses(
  { Name, Id, InputObject }: ArgumentsOf<typeof processSelectors>,
  call: Call,
): SystemProcess[] {
  if (InputObject) return InputObject;
  const found = Id ? [...new Set(Id)].flatMap((id) => withId(id, call)) : withNames(Name ?? ["*"], call);
  const key = ({ name }: SystemProcess): string => name.toLowerCase();
  return found.sort((a, b) => Number(key(a) > key(b)) - Number(key(a) < key(b)) || a.id - b.id);
}

function withId(id: number, call: Call): SystemProcess[] {
  const found = SystemProcess.withId(id);
  if (found) return [found];
  call.writeError(
    processError("NoProcessFoundForGivenId", `Cannot find a process with the process identifier ${id}.`, id),
  );
  return [];
}

function withNames(patterns: readonly string[], call: Call): SystemProcess[] {
  const all = SystemProcess.all();
  const found = patterns.flatMap((pattern) => {
    const matches = wildcardMatcher(pattern, false);
    const named = all.filter(({ name }) => matches(name));
    if (named.length === 0 && !hasWildcard(pattern)) {
      const message = `Cannot find a process with the name "${pattern}". Verify the process name and call the cmdlet again.`;
      call.writeError(processError("NoProcessFoundForGivenName", message, pattern));
    }
    return named;
  });
  return [...new Set(found)];
}
