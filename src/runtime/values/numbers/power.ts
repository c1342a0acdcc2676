// V8's `**` is often off in the last bit, even for 10 to the -5. Whole exponents are worked out with twice the precision.

/** A number as the sum of a Double and its small error. */
type Wide = readonly [high: number, low: number];

function halves(x: number): Wide {
  const scaled = x * (2 ** 27 + 1);
  const high = scaled - (scaled - x);
  return [high, x - high];
}

/** Dekker's product. */
function times([a, aError]: Wide, [b, bError]: Wide): Wide {
  const product = a * b;
  const [aHigh, aLow] = halves(a);
  const [bHigh, bLow] = halves(b);
  const error = aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow + (a * bError + aError * b);
  const high = product + error;
  return [high, error - (high - product)];
}

export function power(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  const estimate = base === 1 ? 1 : base ** exponent;
  const size = Math.abs(estimate);
  if (!Number.isInteger(exponent) || Math.abs(exponent) > 1e6 || !(size > 1e-280 && size < 1e280)) return estimate;
  if (exponent >= 0 && size < 1e14 && Number.isInteger(base)) return Math.round(estimate);
  let result: Wide = [1, 0];
  for (const bit of Math.abs(exponent).toString(2)) {
    result = times(result, result);
    if (bit === "1") result = times(result, [base, 0]);
  }
  if (exponent >= 0) return result[0];
  const inverse = 1 / result[0];
  const [nearOne, error] = times(result, [inverse, 0]);
  return inverse + inverse * (1 - nearOne - error);
}
