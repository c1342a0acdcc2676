import type { Engine } from "../../runtime/engine.ts";
import type { FormatterOptions } from "../../runtime/services.ts";
import type { Accents, Page } from "./printing/page.ts";
import { Style } from "./style/style.ts";
import type { Display } from "./views/view.ts";

const noAccents: Accents = { label: "", header: "", madeUpHeader: "" };

/** A formatter's destination. It asks afresh each time, because the window and `$PSStyle` can change. */
export class Output implements Page, Display {
  readonly write: Page["write"];

  constructor(
    private readonly engine: Engine,
    private readonly options: FormatterOptions,
  ) {
    this.write = options.write;
  }

  get width(): number {
    return this.options.width ?? Infinity;
  }

  /** Only the host's own output says whether it has colour. */
  get isHost(): boolean {
    return this.options.colour !== undefined;
  }

  get isTerminal(): boolean {
    return this.isHost && this.engine.host.output.isTerminal;
  }

  get style(): Style | undefined {
    const style = this.engine.attached(Style);
    return style.allowsColour(this.options.colour ?? false) ? style : undefined;
  }

  get hasColour(): boolean {
    return this.style !== undefined;
  }

  get accents(): Accents {
    const formatting = this.style?.formatting;
    if (formatting === undefined) return noAccents;
    const { FormatAccent, TableHeader, CustomTableHeaderLabel } = formatting;
    return { label: FormatAccent, header: TableHeader, madeUpHeader: TableHeader && CustomTableHeaderLabel };
  }
}

/** The host's output, after whatever it has been given so far. */
export function hostOptions(engine: Engine): FormatterOptions {
  const { host } = engine;
  return { write: (text) => engine.writeHost(text), width: host.columns(), colour: host.output.hasColour };
}
