export {
  approximate,
  BoxedNumber,
  double,
  int64,
  integerOf,
  isInt32,
  isNumber,
  roundHalfEven,
  SizedInteger,
  wholeNumber,
  widths,
  type Numeric,
} from "./numbers/boxes.ts";
export { Decimal } from "./numbers/decimal.ts";
export { parseNumberLiteral } from "./numbers/literal.ts";
