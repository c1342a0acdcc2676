import {
  Alternation,
  type ILookaheadStrategy,
  type IProduction,
  LLkLookaheadStrategy,
  NonTerminal,
  Option,
  Repetition,
  RepetitionMandatory,
  RepetitionMandatoryWithSeparator,
  RepetitionWithSeparator,
  type Rule,
  Terminal,
  type TokenType,
} from "chevrotain";
import type { TokenStream } from "../../lexer/token-stream.ts";

const productionClasses = {
  Alternation,
  Option,
  Repetition,
  RepetitionMandatory,
  RepetitionWithSeparator,
  RepetitionMandatoryWithSeparator,
};

type Decision = InstanceType<(typeof productionClasses)[keyof typeof productionClasses]>;

/**
 * Decides by the next token alone, and works each decision out when it is first met. Chevrotain's own strategy works
 * all of them out up front, which would take longer than the rest of psl's start.
 */
export class FirstTokenLookahead implements ILookaheadStrategy {
  constructor(
    private readonly stream: TokenStream,
    private readonly reject: (wanted: readonly TokenType[]) => never,
  ) {}

  validate(options: Parameters<ILookaheadStrategy["validate"]>[0]): ReturnType<ILookaheadStrategy["validate"]> {
    return new LLkLookaheadStrategy({ maxLookahead: 1 }).validate(options);
  }

  buildLookaheadForAlternation(options: { rule: Rule; prodOccurrence: number }): () => number {
    let choices: Map<TokenType, number> | undefined;
    return () => {
      choices ??= choicesOf(findDecision(options.rule.definition, "Alternation", options.prodOccurrence));
      return choices.get(this.stream.peek().tokenType) ?? this.reject([...choices.keys()]);
    };
  }

  buildLookaheadForOptional(options: Parameters<ILookaheadStrategy["buildLookaheadForOptional"]>[0]): () => boolean {
    let choices: Map<TokenType, number> | undefined;
    return () => {
      choices ??= choicesOf(findDecision(options.rule.definition, options.prodType, options.prodOccurrence));
      return choices.has(this.stream.peek().tokenType);
    };
  }
}

function findDecision(
  within: IProduction[],
  kind: keyof typeof productionClasses,
  index: number,
): Decision | undefined {
  for (const production of within) {
    if (production instanceof productionClasses[kind] && production.idx === index) return production;
    const found = production instanceof NonTerminal ? undefined : findDecision(partsOf(production), kind, index);
    if (found) return found;
  }
  return undefined;
}

/** For each token that can start a decision, the alternative that it picks. */
function choicesOf(decision: Decision | undefined): Map<TokenType, number> {
  const choices = new Map<TokenType, number>();
  const alternatives = decision instanceof Alternation ? decision.definition : decision ? [decision] : [];
  alternatives.forEach((alternative, index) => visitFirst(partsOf(alternative), (type) => choices.set(type, index)));
  return choices;
}

/** Visits the tokens that can start a sequence, and tells whether the sequence can be empty. */
function visitFirst(sequence: IProduction[], visit: (type: TokenType) => void): boolean {
  return sequence.every((production) => {
    if (production instanceof Terminal) {
      visit(production.terminalType);
      return false;
    }
    if (production instanceof Alternation) {
      return production.definition.map((alternative) => visitFirst(partsOf(alternative), visit)).includes(true);
    }
    const isOptional =
      production instanceof Option || production instanceof Repetition || production instanceof RepetitionWithSeparator;
    return visitFirst(partsOf(production), visit) || isOptional;
  });
}

function partsOf(production: IProduction & { definition?: IProduction[] }): IProduction[] {
  return production.definition ?? [];
}
