export {
  approximate,
  BoxedNumber,
  double,
  int64,
  integerOf,
  isInt32,
  isNumber,
  roundHalfEven,
  Single,
  SizedInteger,
  WholeDouble,
  wholeNumber,
  widths,
  type Numeric,
} from "./numbers/boxes.ts";
export { Decimal } from "./numbers/decimal.ts";
export { parseNumberLiteral, scanNumber } from "./numbers/literal.ts";
