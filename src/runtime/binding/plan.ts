import type { ArgumentForm } from "./arguments.ts";
import { ambiguousParameter, boundTwice, missingArgument, sharedPosition } from "./binding-errors.ts";
import type { Parameter } from "./parameter.ts";
import type { Signature } from "./signature.ts";

interface PlannedArgument {
  readonly parameter: Parameter;
  /** Which argument gives the value. A `parameter` form gives `$true` to a switch, and otherwise its own text. */
  readonly index: number;
}

/** Which argument goes where, as far as that can be told without the values. */
export interface ArgumentPlan {
  readonly signature: Signature;
  readonly settled: readonly PlannedArgument[];
  /** Arguments with no name whose parameter depends on their values. */
  readonly positional: readonly number[];
  /** Arguments that no name or position takes, apart from what is left of `positional`. */
  readonly unknown: readonly number[];
}

const plans = new WeakMap<readonly ArgumentForm[], ArgumentPlan>();

export function planArguments(signature: Signature, forms: readonly ArgumentForm[]): ArgumentPlan {
  let plan = plans.get(forms);
  if (plan?.signature !== signature) plans.set(forms, (plan = makePlan(signature, forms)));
  return plan;
}

function makePlan(signature: Signature, forms: readonly ArgumentForm[]): ArgumentPlan {
  const plan = settleNames(signature, forms);
  // With one parameter set, positions do not depend on the values either.
  return signature.setNames.length > 1 ? plan : settlePositions(plan, forms);
}

function settleNames(signature: Signature, forms: readonly ArgumentForm[]): ArgumentPlan {
  const settled: PlannedArgument[] = [];
  const positional: number[] = [];
  const unknown: number[] = [];
  const endOfNames = forms.findIndex(({ kind, name }) => kind === "parameter" && name === "-");
  const isName = (index: number): boolean =>
    (endOfNames < 0 || index < endOfNames) && ["parameter", "named"].includes(forms[index]?.kind ?? "");

  const settle = (parameter: Parameter, index: number, form: ArgumentForm): void => {
    const earlier = settled.findIndex((each) => each.parameter === parameter);
    const earlierWasSplatted = forms[settled[earlier]?.index ?? -1]?.splatted ?? false;
    if (earlier < 0) settled.push({ parameter, index });
    else if (earlierWasSplatted === (form.splatted ?? false)) throw boundTwice(parameter, form);
    else if (earlierWasSplatted) settled[earlier] = { parameter, index };
  };

  for (let index = 0, form; (form = forms[index]) !== undefined; index++) {
    if (index === endOfNames) continue;
    if (!isName(index)) {
      (form.kind === "verbatim" ? unknown : positional).push(index);
      continue;
    }
    const [parameter, ...others] = signature.match(form.name);
    const next = forms[index + 1];
    if (parameter === undefined) {
      unknown.push(index);
      if (form.kind === "parameter" && next?.kind === "value") unknown.push(++index);
      continue;
    }
    if (others.length > 0) throw ambiguousParameter(form, [parameter, ...others]);
    if (form.kind === "parameter" && !parameter.isSwitch) {
      const nextIsValue = next !== undefined && !(isName(index + 1) && signature.match(next.name).length > 0);
      if (!nextIsValue) throw missingArgument(parameter, form);
      index++;
    }
    settle(parameter, index, form);
  }
  // What is splatted binds after what is written out.
  settled.sort((a, b) => Number(forms[a.index]?.splatted ?? false) - Number(forms[b.index]?.splatted ?? false));
  return { signature, settled, positional, unknown };
}

function settlePositions({ signature, unknown, ...plan }: ArgumentPlan, forms: readonly ArgumentForm[]): ArgumentPlan {
  const settled = [...plan.settled];
  const positional = [...plan.positional];
  for (const choices of signature.positions) {
    const [choice, rival] = choices.filter((each) => !settled.some(({ parameter }) => parameter === each.parameter));
    const index = choice && positional.shift();
    if (choice === undefined || index === undefined) continue;
    if (rival !== undefined && rival.parameter !== choice.parameter) {
      throw sharedPosition(choice.parameter, rival.parameter, forms[index]);
    }
    settled.push({ parameter: choice.parameter, index });
  }
  return { signature, settled, positional: [], unknown: [...unknown, ...positional].sort((a, b) => a - b) };
}
