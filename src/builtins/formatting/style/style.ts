import { defineEnum, type EnumType } from "../../../runtime/values/enum.ts";

export const renderingType = defineEnum("System.Management.Automation.OutputRendering", ["Host", "PlainText", "Ansi"]);
export const progressViewType = defineEnum("System.Management.Automation.ProgressView", ["Minimal", "Classic"]);

type NameOf<Type> = Type extends EnumType<infer Name> ? Name : never;

/** The escape sequence that sets these attributes. */
export function sequence(codes: string | number): string {
  return `\x1b[${codes}m`;
}

const archives = [".zip", ".tgz", ".gz", ".tar", ".nupkg", ".cab", ".7z"];
const scripts = [".ps1", ".psd1", ".psm1", ".ps1xml", ".psl"];

/** The settings behind a session's `$PSStyle`. */
export class Style {
  rendering: NameOf<typeof renderingType> = "Host";
  /** Whether default formatting measures every row, as -AutoSize does. */
  autoSizes = false;

  readonly formatting = {
    FormatAccent: sequence("32;1"),
    ErrorAccent: sequence("36;1"),
    Error: sequence("31;1"),
    Warning: sequence("33;1"),
    Verbose: sequence("33;1"),
    Debug: sequence("33;1"),
    TableHeader: sequence("32;1"),
    CustomTableHeaderLabel: sequence("32;1;3"),
    FeedbackName: sequence(33),
    FeedbackText: sequence(96),
    FeedbackAction: sequence(97),
  };

  readonly fileInfo = { Directory: sequence("34;1"), SymbolicLink: sequence("36;1"), Executable: sequence("32;1") };

  /** By lower-case extension, with its dot. */
  readonly extensions = new Map([
    ...archives.map((extension) => [extension, sequence("31;1")] as const),
    ...scripts.map((extension) => [extension, sequence("33;1")] as const),
  ]);

  readonly progress = {
    Style: sequence("33;1"),
    MaxWidth: 120,
    View: "Minimal" as NameOf<typeof progressViewType>,
    UseOSCIndicator: false,
  };

  /** Whether to use colour on an output that, left to itself, would or would not. */
  allowsColour(byDefault: boolean): boolean {
    return this.rendering === "Host" ? byDefault : this.rendering === "Ansi";
  }
}
