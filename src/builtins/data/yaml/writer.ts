import type { ScalarTag } from "yaml";
import { lazyPackage } from "../../../runtime/lazy.ts";
import { approximate } from "../../../runtime/values/numbers.ts";
import { isFiniteNumber } from "../../../runtime/values/numbers/boxes.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { numberText } from "../json/writer.ts";
import { type Scalar, Serializer } from "../serializer.ts";

const yaml = lazyPackage("yaml");

/** A number that is spelt already, since the library would round a Decimal and make `1.0` an integer. */
class Figure {
  constructor(readonly text: string) {}
}

const figureTag: ScalarTag = {
  tag: "!figure",
  default: true,
  identify: (value) => value instanceof Figure,
  resolve: (text) => new Figure(text),
  stringify: ({ value }) => (value instanceof Figure ? value.text : ""),
};

type Node = null | boolean | string | number | Figure | Node[] | Map<string, Node>;

export class YamlWriter extends Serializer<Node> {
  /** One document, with no final line break. */
  document(value: Value): string {
    const node = this.write(value);
    // Text such as NO is quoted for the many readers of YAML 1.1.
    const style = { compat: "yaml-1.1", customTags: [figureTag], lineWidth: 0, aliasDuplicateObjects: false };
    const text = yaml().stringify(node, style);
    // A block that ends in blank lines would lose one with the final break, and a bare one is easily misread.
    const needsQuotes = text.endsWith("\n\n") || typeof node === "string";
    return (needsQuotes ? yaml().stringify(node, { ...style, blockQuote: false }) : text).slice(0, -1);
  }

  protected scalar(value: Scalar): Node {
    if (value == null || typeof value === "string" || typeof value === "boolean") return value;
    return isFiniteNumber(value) ? new Figure(numberText(value).replace(/^(-?\d+)E/, "$1.0E")) : approximate(value);
  }

  protected list(items: Node[]): Node {
    return items;
  }

  protected record(names: readonly string[], values: Node[]): Node {
    return new Map(names.map((name, index) => [name, values[index] ?? null]));
  }
}
