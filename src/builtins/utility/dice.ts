import { Random } from "../types/numbers/random.ts";

const LARGEST = 2 ** 31 - 1;

/** Draws numbers from random bits in PowerShell's way, so that a seed gives the same ones there and here. */
export class Dice {
  constructor(private readonly nextInt32: () => number) {}

  static unseeded(): Dice {
    return new Dice(() => (Math.random() * 2 ** 32) | 0);
  }

  static seeded(seed: number): Dice {
    const random = new Random(seed);
    const byte = (): number => random.sample() & 0xff;
    return new Dice(() => byte() | (byte() << 8) | (byte() << 16) | (byte() << 24));
  }

  static secure(): Dice {
    const { randomInt } = process.getBuiltinModule("node:crypto");
    return new Dice(() => randomInt(2 ** 32) | 0);
  }

  /** Each of these gives at least `min`, and less than `max`. */
  int32(min: number, max: number): number {
    const range = max - min;
    return Math.floor((range > LARGEST ? this.wideFraction() : this.fraction()) * range) + min;
  }

  int64(min: bigint, max: bigint): bigint {
    const range = max - min;
    const bits = range.toString(2).length;
    for (;;) {
      const drawn = BigInt.asUintN(bits, BigInt(this.nextInt32() >>> 0) | (BigInt(this.nextInt32()) << 32n));
      if (drawn < range) return min + drawn;
    }
  }

  double(min: number, max: number): number {
    for (;;) {
      const fraction = this.fraction();
      const drawn = Number.isFinite(max - min) ? min + fraction * (max - min) : min + fraction * max - fraction * min;
      if (drawn < max) return drawn;
    }
  }

  private wideFraction(): number {
    for (;;) {
      const sample = this.nextInt32() + LARGEST;
      if (sample >= 0 && sample < 2 * LARGEST) return sample * (1 / (2 * LARGEST));
    }
  }

  private fraction(): number {
    for (;;) {
      const drawn = this.nextInt32();
      const sample = drawn < 0 ? drawn + LARGEST : drawn;
      if (sample >= 0 && sample < LARGEST) return sample * (1 / LARGEST);
    }
  }
}
