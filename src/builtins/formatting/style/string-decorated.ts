import { withoutStyles } from "../../../runtime/text/terminal-text.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { defineType, method, overload, property } from "../../../runtime/values/define-type.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { PsObject } from "../../../runtime/values/value.ts";
import { renderingType } from "./style.ts";

/** How scripts measure text that has escape sequences, or take them out. */
class StringDecorated extends PsObject {
  readonly plain: string;

  constructor(readonly text: string) {
    super();
    this.plain = withoutStyles(text);
  }

  get type(): PsType {
    return stringDecoratedType;
  }

  override toString(): string {
    return this.text;
  }
}

export const stringDecoratedType: PsType = defineType<StringDecorated>(
  "System.Management.Automation.Internal.StringDecorated",
  () => ({
    constructors: overload([arg.string], (text) => new StringDecorated(text)),
    properties: {
      IsDecorated: property(arg.boolean, ({ text, plain }) => text !== plain),
      ContentLength: property(arg.int32, ({ plain }) => plain.length),
    },
    methods: {
      ToString: method([arg.string], (self, rendering) =>
        arg.enum(renderingType).convert(rendering) === "PlainText" ? self.plain : self.text,
      ),
    },
  }),
);
