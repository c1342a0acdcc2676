import type { Engine } from "../../runtime/engine.ts";
import type { Frame } from "../../runtime/frame.ts";
import type { Formatter, FormatterOptions } from "../../runtime/services.ts";
import { withoutStyles } from "../../runtime/text/terminal-text.ts";
import { toText } from "../../runtime/values/convert.ts";
import type { Value } from "../../runtime/values/value.ts";
import { Wrapped } from "../../runtime/values/wrapped.ts";
import { Output } from "./output.ts";
import { Printer } from "./printing/printer.ts";
import { FormatRecord, FormatStart } from "./records.ts";
import { Shaper } from "./shaper.ts";
import { Style } from "./style/style.ts";
import { contentsOf, primitiveText } from "./value-text.ts";
import { viewsOf } from "./views/index.ts";

/** Default formatting: it prints what the Format-* commands wrote, and chooses a view for anything else. */
class DefaultFormatter implements Formatter {
  private readonly printer: Printer;
  private readonly shaper: Shaper;

  constructor(
    private readonly engine: Engine,
    private readonly options: FormatterOptions,
  ) {
    const output = new Output(engine, options);
    this.printer = new Printer(output);
    const request = {
      get autoSize() {
        return engine.attached(Style).autoSizes;
      },
    };
    this.shaper = new Shaper(engine, request, this.printer, output);
  }

  write(value: Value): void {
    if (typeof value === "string") this.printer.print(`${value.includes("\x1b") ? this.styled(value) : value}\n`);
    else if (value == null) return;
    else if (typeof value !== "object") this.printer.print(`${primitiveText(value)}\n`);
    else if (value instanceof Wrapped && value.typeNames === undefined) {
      this.write(value.ownMembers?.get("ToString") ? toText(value) : value.base);
    } else {
      const contents = unrolled(value);
      if (contents === undefined) this.writeItem(value);
      else for (const item of contents) this.writeItem(item);
    }
  }

  flush(): void {
    this.printer.flush();
  }

  finish(): void {
    this.shaper.finish();
    this.printer.finish();
  }

  private writeItem(item: Value): void {
    if (typeof item !== "object") return this.write(item);
    if (!(item instanceof FormatRecord)) return this.shaper.write(item);
    if (item instanceof FormatStart) this.shaper.finish();
    this.printer.write(item);
  }

  /** A string loses its styles on the way to a host without colour, but never on the way to a file or a string. */
  private styled(text: string): string {
    const { colour } = this.options;
    return colour === undefined || this.engine.attached(Style).allowsColour(colour) ? text : withoutStyles(text);
  }
}

/** The items that are shown in place of a collection that has no view of its own. */
export function unrolled(value: Value): Iterable<Value> | undefined {
  const contents = contentsOf(value);
  return contents === undefined || viewsOf(value).length > 0 ? undefined : contents;
}

export function createFormatter({ engine }: Frame, options: FormatterOptions): Formatter {
  return new DefaultFormatter(engine, options);
}
