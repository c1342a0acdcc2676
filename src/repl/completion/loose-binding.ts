import type { CommandElement, CommandNode, Expression } from "../../parser/ast.ts";
import type { Parameter } from "../../runtime/binding/parameter.ts";
import type { Signature } from "../../runtime/binding/signature.ts";

/** Pairs arguments with parameters by their places alone. The real binder needs their values, and all of them. */
export class LooseBinding {
  /** A switch has no argument. */
  readonly given = new Map<Parameter, Expression | undefined>();
  readonly named = new Set<Parameter>();
  /** The parameter sets that the named arguments leave open. */
  sets: number;
  private readonly takers = new Map<CommandElement, readonly Parameter[]>();

  constructor(
    { elements }: CommandNode,
    private readonly signature: Signature,
  ) {
    this.sets = signature.allSets;
    this.bindPositional(this.bindNamed(elements));
  }

  /** The parameters that an argument may be meant for, the likeliest first. */
  takersOf(argument: CommandElement): readonly Parameter[] {
    return this.takers.get(argument) ?? [];
  }

  argument(name: string): Expression | undefined {
    return [...this.given].find(([parameter]) => parameter.name === name)?.[1];
  }

  has(name: string): boolean {
    return [...this.given.keys()].some((parameter) => parameter.name === name);
  }

  /** Gives the arguments that are left. */
  private bindNamed(elements: readonly CommandElement[]): Expression[] {
    const positional: Expression[] = [];
    let waiting: Parameter | undefined;
    for (const element of elements) {
      if (element.kind === "Splat" || element.kind === "Verbatim") continue;
      if (element.kind !== "CommandParameter") {
        if (waiting) this.bind([waiting], element);
        else positional.push(element);
        waiting = undefined;
        continue;
      }
      const [parameter, rival] = this.signature.match(element.name);
      if (!parameter || rival) continue;
      this.bind([parameter], element.argument);
      this.named.add(parameter);
      this.sets = this.sets & parameter.sets || this.sets;
      waiting = parameter.isSwitch || element.argument ? undefined : parameter;
    }
    return positional;
  }

  private bindPositional(positional: readonly Expression[]): void {
    const { positions, declared } = this.signature;
    const open = positions
      .map((choices) => choices.filter(({ sets }) => sets & this.sets).map(({ parameter }) => parameter))
      .filter((choices) => choices.length > 0 && !choices.some((parameter) => this.given.has(parameter)));
    const rest = declared.filter((parameter) => parameter.remainingIn & this.sets);
    positional.forEach((argument, index) => this.bind(open[index] ?? rest, argument));
  }

  private bind(parameters: readonly Parameter[], argument: Expression | undefined): void {
    for (const parameter of parameters) if (!this.given.has(parameter) || argument) this.given.set(parameter, argument);
    if (argument) this.takers.set(argument, parameters);
  }
}
