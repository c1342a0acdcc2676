import { nearest } from "../text/nearest.ts";
import { toText } from "../values/convert.ts";
import { psError, type ErrorOptions, type PsError } from "../values/error.ts";
import { exceptionTypes } from "../values/exception.ts";
import type { Value } from "../values/value.ts";
import type { ArgumentForm } from "./arguments.ts";
import { ALL_SETS, type Parameter } from "./parameter.ts";
import type { Signature } from "./signature.ts";

export function bindingError(id: string, message: string, form?: ArgumentForm, options?: ErrorOptions): PsError {
  const error = psError(message, {
    id,
    type: exceptionTypes.parameterBinding,
    category: "InvalidArgument",
    ...options,
  });
  error.record.span = form?.span;
  // Every message that is about one parameter names it in the same way.
  const [, ParameterName] = /\bparameter (?:name )?'([^']*)'/.exec(message) ?? [];
  if (ParameterName !== undefined) error.record.exception.fields = { ParameterName };
  return error;
}

export function cannotBind(id: string, name: string, cause: PsError, form?: ArgumentForm): PsError {
  const inner = cause.record.exception;
  return bindingError(id, `Cannot bind parameter '${name}'. ${inner.message}`, form, { inner });
}

const listed = (parameters: readonly Parameter[]): string => parameters.map(({ name }) => `-${name}`).join(", ");

export function unknownParameter(form: ArgumentForm, signature: Signature): PsError {
  const near = nearest(
    form.name,
    signature.parameters.map(({ name }) => name),
  );
  const error = bindingError(
    "NamedParameterNotFound",
    `A parameter cannot be found that matches parameter name '${form.name}'.`,
    form,
  );
  if (near !== undefined) error.record.hint = `Did you mean -${near}?`;
  return error;
}

export function unknownPosition(value: Value, form?: ArgumentForm): PsError {
  const shown = value == null ? "$null" : toText(value);
  const message = `A positional parameter cannot be found that accepts argument '${shown}'.`;
  return bindingError("PositionalParameterNotFound", message, form);
}

export function ambiguousParameter(form: ArgumentForm, candidates: readonly Parameter[]): PsError {
  const names = candidates.map(({ name }) => `-${name}`).join(" ");
  const message = `Parameter cannot be processed because the parameter name '${form.name}' is ambiguous. Possible matches include: ${names}.`;
  return bindingError("AmbiguousParameter", message, form);
}

export function sharedPosition(one: Parameter, other: Parameter, form?: ArgumentForm): PsError {
  const message = `Cannot bind positional parameters because ${listed([one, other])} have the same position. Name the one that is meant.`;
  return bindingError("AmbiguousPositionalParameterNoName", message, form);
}

export function missingArgument({ name, type }: Parameter, form: ArgumentForm): PsError {
  const message = `Missing an argument for parameter '${name}'. Specify a parameter of type '${type.fullName}' and try again.`;
  return bindingError("MissingArgument", message, form);
}

export function boundTwice({ name }: Parameter, form: ArgumentForm): PsError {
  const message = `Cannot bind parameter because parameter '${name}' is specified more than once. To give it several values, separate them with commas.`;
  return bindingError("ParameterAlreadyBound", message, form);
}

const unresolvedSet = "Parameter set cannot be resolved using the specified named parameters.";

/** `earlier` are the parameters bound so far; the message names those that share no set with the new one. */
export function conflictingSets(parameter: Parameter, earlier: readonly Parameter[], form?: ArgumentForm): PsError {
  const clashing = earlier.filter(({ sets }) => !(sets & parameter.sets));
  const others = clashing.length > 0 ? clashing : earlier.filter(({ sets }) => sets !== ALL_SETS);
  const message = `${unresolvedSet} -${parameter.name} cannot be used together with ${listed(others)}.`;
  return bindingError("AmbiguousParameterSet", message, form);
}

export function undecidedSets(signature: Signature, sets: number): PsError {
  const deciding = signature.declared.filter((each) => each.sets & sets && (each.sets & sets) !== sets);
  return bindingError("AmbiguousParameterSet", `${unresolvedSet} Choose a set with one of ${listed(deciding)}.`);
}

export function missingMandatory(parameters: readonly Parameter[]): PsError {
  const names = parameters.map(({ name }) => name).join(" ");
  const message = `Cannot process command because of one or more missing mandatory parameters: ${names}.`;
  return bindingError("MissingMandatoryParameter", message);
}

export function inputNotBound(item: Value): PsError {
  const message =
    "The input object cannot be bound to any parameters for the command either because the command does not take pipeline input or the input and its properties do not match any of the parameters that take pipeline input.";
  return bindingError("InputObjectNotBound", message, undefined, { target: item });
}

export function inputIncomplete(item: Value, parameters: readonly Parameter[]): PsError {
  const names = parameters.map(({ name }) => name).join(" ");
  const message = `The input object cannot be bound because it did not contain the information required to bind all mandatory parameters: ${names}`;
  return bindingError("InputObjectMissingMandatory", message, undefined, { target: item });
}
