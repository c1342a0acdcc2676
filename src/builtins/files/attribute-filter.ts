import { fileAttributesType } from "../types/io/enums.ts";
import { argumentError } from "./failures.ts";

interface Term {
  readonly flag: number;
  readonly isWanted: boolean;
}

/** Get-ChildItem's -Attributes: `+` is and, `,` is or, `!` is not, and a name can be shortened. */
export class AttributeFilter {
  private readonly alternatives: Term[][];

  constructor(expressions: readonly string[]) {
    const alternatives = expressions.flatMap((expression) => expression.split(","));
    this.alternatives = alternatives.map((alternative) => alternative.split("+").map(readTerm));
  }

  get asksForHidden(): boolean {
    return this.alternatives
      .flat()
      .some(({ flag, isWanted }) => isWanted && flag === fileAttributesType.numbers.Hidden);
  }

  matches(attributes: number): boolean {
    return this.alternatives.some((terms) =>
      terms.every(({ flag, isWanted }) => Boolean(attributes & flag) === isWanted),
    );
  }
}

function readTerm(text: string): Term {
  const wanted = text.replace(/^\s*!/, "").trim();
  const { names, numbers } = fileAttributesType;
  const name = wanted && names.find((each) => each.toLowerCase().startsWith(wanted.toLowerCase()));
  if (!name) throw argumentError(`'${wanted}' is not a file attribute. Use one of: ${names.join(", ")}.`);
  return { flag: numbers[name], isWanted: !text.includes("!") };
}
