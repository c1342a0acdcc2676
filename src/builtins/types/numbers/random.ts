import { arg } from "../../../runtime/values/arg.ts";
import { byte } from "../../../runtime/values/bytes.ts";
import { negativeArgument } from "../../../runtime/values/common-errors.ts";
import { constant, defineType, method, overload } from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { checkArrayLength } from "../../../runtime/values/limits.ts";
import { double, int64, Single } from "../../../runtime/values/numbers/boxes.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { typedArray, typeOf, types } from "../../../runtime/values/types.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";
import { arrayArg } from "../collections/elements.ts";

const LARGEST = 0x7fffffff;
const GOLDEN_SEED = 161803398;

/** Knuth's subtractive generator, set up as .NET does, so that a seed gives the same numbers there and here. */
export class Random extends PsObject {
  private readonly state = new Int32Array(56);
  private position = 0;

  constructor(seed = Math.floor(Math.random() * LARGEST)) {
    super();
    let previous = GOLDEN_SEED - Math.min(Math.abs(seed), LARGEST);
    let next = 1;
    this.state[55] = previous;
    for (let i = 1; i < 55; i++) {
      this.state[(21 * i) % 55] = next;
      [previous, next] = [next, difference(previous, next)];
    }
    for (let round = 0; round < 4; round++) {
      for (let i = 1; i <= 55; i++) this.state[i] = difference(this.state[i], this.state[1 + ((i + 30) % 55)]);
    }
  }

  get type(): PsType {
    return randomType;
  }

  /** From zero up to, but not including, the largest Int32. */
  sample(): number {
    const { state } = this;
    const at = (this.position = (this.position % 55) + 1);
    return (state[at] = Math.min(difference(state[at], state[((at + 20) % 55) + 1]), LARGEST - 1));
  }

  nextDouble(): number {
    return this.sample() * (1 / LARGEST);
  }

  /** From `min` up to, but not including, `max`. */
  next(min: number, max: number): number {
    if (min > max) throw dotNetError("argumentOutOfRange", "'minValue' cannot be greater than maxValue.", "minValue");
    return Math.floor((max - min <= LARGEST ? this.nextDouble() : this.wideDouble()) * (max - min)) + min;
  }

  private wideDouble(): number {
    const sample = this.sample();
    return ((this.sample() % 2 === 0 ? -sample : sample) + LARGEST - 1) / (2 * LARGEST - 1);
  }
}

function difference(a = 0, b = 0): number {
  const result = (a - b) | 0;
  return result < 0 ? result + LARGEST : result;
}

function nextInt64(random: Random, min: number, max: number): Value {
  const fraction = (random.next(0, 2 ** 26) * 2 ** 27 + random.next(0, 2 ** 27)) / 2 ** 53;
  return int64(Math.floor(fraction * (max - min)) + min);
}

function choose<Item>(random: Random, choices: readonly Item[], count: number): (Item | undefined)[] {
  if (choices.length === 0) throw dotNetError("argument", "Span may not be empty.", "choices");
  if (count < 0) throw negativeArgument("length");
  checkArrayLength(count);
  return Array.from({ length: count }, () => choices[random.next(0, choices.length)]);
}

function shuffle(random: Random, items: Value[]): void {
  for (let i = 0; i < items.length - 1; i++) {
    const other = random.next(i, items.length);
    [items[i], items[other]] = [items[other], items[i]];
  }
}

export const randomType: PsType = defineType<Random>("System.Random", () => ({
  constructors: overload([arg.optional(arg.int32)], (seed) => new Random(seed), { names: ["Seed"] }),
  staticProperties: { Shared: constant(new Random()) },
  methods: {
    Next: [
      method([], (self) => self.sample(), { returns: types.int32 }),
      method([arg.int32], (self, max) => self.next(0, max), { returns: types.int32, names: ["maxValue"] }),
      method([arg.int32, arg.int32], (self, min, max) => self.next(min, max), {
        returns: types.int32,
        names: ["minValue", "maxValue"],
      }),
    ],
    NextInt64: [
      method([arg.optional(arg.int64)], (self, max = 2 ** 63) => nextInt64(self, 0, max)),
      method([arg.int64, arg.int64], nextInt64),
    ],
    NextDouble: method([], (self) => double(self.nextDouble()), { returns: types.double }),
    NextSingle: method([], (self) => new Single(self.nextDouble()), { returns: types.single }),
    NextBytes: method([arrayArg], (self, bytes) => {
      for (let i = 0; i < bytes.length; i++) bytes[i] = byte(self.sample() & 0xff);
    }),
    GetItems: method([arrayArg, arg.int32], (self, choices, count) =>
      typedArray(typeOf(choices).elementType ?? types.object, choose(self, choices, count)),
    ),
    GetString: method([arg.string, arg.int32], (self, choices, count) =>
      choose(self, choices.split(""), count).join(""),
    ),
    Shuffle: method([arrayArg], shuffle),
  },
}));
