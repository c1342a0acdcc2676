// -WhatIf and -Confirm.
import { confirmImpactType } from "../streams/preferences.ts";
import { arg } from "../values/arg.ts";
import { toBoolean } from "../values/convert.ts";
import { psError } from "../values/error.ts";
import { exceptionTypes } from "../values/exception.ts";
import { MISSING } from "../values/value.ts";
import type { Call } from "./call.ts";

const impacts = ["None", "Low", "Medium", "High"];

const answers: readonly { spellings: readonly string[]; yes: boolean; toAll?: boolean }[] = [
  { spellings: ["y", "yes", ""], yes: true },
  { spellings: ["a"], yes: true, toAll: true },
  { spellings: ["n", "no"], yes: false },
  { spellings: ["l"], yes: false, toAll: true },
];

export function shouldProcess(call: Call, description: string, question = description): boolean {
  const impact = call.binding?.signature.spec.confirmImpact;
  if (impact === undefined) return true;
  if (switchGiven(call, "WhatIf") ?? toBoolean(call.frame.scope.get("WhatIfPreference"))) {
    call.engine.writeHost(`What if: ${description}\n`);
    return false;
  }
  const threshold = impacts.indexOf(
    arg.enum(confirmImpactType).convert(call.frame.scope.get("ConfirmPreference") ?? "High"),
  );
  if (switchGiven(call, "Confirm") ?? (threshold > 0 && impacts.indexOf(impact) >= threshold)) {
    return confirm(call, question);
  }
  call.writeVerbose(description);
  return true;
}

function switchGiven({ binding }: Call, name: string): boolean | undefined {
  const value = binding === undefined ? MISSING : binding.named(name);
  return value === MISSING ? undefined : toBoolean(value);
}

/** Asks the user, unless an earlier answer was for all. */
export function confirm(call: Call, question: string): boolean {
  const { engine } = call;
  if (call.standingAnswer !== undefined) return call.standingAnswer;
  if (engine.host.readLine === undefined) {
    throw psError(`psl is in NonInteractive mode, so it cannot ask: ${question}`, {
      id: "InvalidOperation",
      type: exceptionTypes.invalidOperation,
      category: "InvalidOperation",
    });
  }
  engine.writeHost(`${question}\n`);
  for (;;) {
    const typed = engine.ask('[Y] Yes  [A] Yes to All  [N] No  [L] No to All (default is "Y"): ') ?? "l";
    const answer = answers.find(({ spellings }) => spellings.includes(typed.trim().toLowerCase()));
    if (answer?.toAll) call.standingAnswer = answer.yes;
    if (answer !== undefined) return answer.yes;
  }
}
