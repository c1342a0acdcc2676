import type { Binding } from "../binding/binding.ts";
import type { Parameter } from "../binding/parameter.ts";
import { InvocationInfo } from "./invocation-info.ts";
import type { AutomaticVariables } from "../scopes/scope.ts";
import { variableName, type VariableName } from "../scopes/variable-name.ts";
import { Enumerator } from "../values/enumerator.ts";
import { MISSING, type Missing, type Value } from "../values/value.ts";
import type { Call } from "./call.ts";
import { Cmdlet } from "./cmdlet.ts";

function localName(spelling: string): VariableName {
  const name = variableName(spelling);
  name.everLocal = true;
  return name;
}

export const callVariableNames = {
  args: localName("args"),
  input: localName("input"),
  boundParameters: localName("PSBoundParameters"),
  invocation: localName("MyInvocation"),
  cmdlet: localName("PSCmdlet"),
};

/** The variables that describe one call of a script block. Each is made when something first reads it. */
export class CallVariables implements AutomaticVariables {
  /** What `$input` gives in the block that is running. */
  input: Iterable<Value> | undefined;

  constructor(
    private readonly call: Call,
    private readonly binding: Binding,
  ) {
    this.input = call.invocation.lazyInput;
  }

  automatic(name: VariableName): Value | Missing {
    const { call, binding } = this;
    const { advanced } = binding.signature.spec;
    switch (name) {
      case callVariableNames.args:
        return advanced ? MISSING : (binding.leftover ?? []);
      case callVariableNames.input: {
        const { input = [] } = this;
        return advanced && Array.isArray(input) ? input : Enumerator.over(() => input);
      }
      case callVariableNames.boundParameters:
        return call.boundParameters;
      case callVariableNames.invocation:
        return new InvocationInfo(call.invocation.span, call);
      case callVariableNames.cmdlet:
        return advanced ? new Cmdlet(call) : MISSING;
      default:
        return MISSING;
    }
  }

  /** Brings `$PSBoundParameters` up to date after a piped object, if anything has looked at it. */
  refresh(changing: readonly Parameter[]): void {
    const dictionary = this.call.knownBoundParameters;
    if (dictionary === undefined) return;
    for (const parameter of changing) {
      const value = this.binding.get(parameter);
      if (value === MISSING) dictionary.delete(parameter.name);
      else dictionary.set(parameter.name, value);
    }
  }
}
