import { type ArgumentsOf, defineCommand } from "../../runtime/commands/define-command.ts";
import { arg } from "../../runtime/values/arg.ts";
import { joinText, plainText, toText } from "../../runtime/values/convert.ts";
import { itemsOf } from "../../runtime/values/enumerate.ts";
import { MISSING, type Value } from "../../runtime/values/value.ts";
import { type Column, type PropertyExpression, propertyExpressions, valueIn } from "../objects/property-expression.ts";
import { htmlEncode } from "../types/system/escaping.ts";

const page = { sets: ["Page"] } as const;

const parameters = {
  InputObject: { type: arg.value, byValue: true, help: "An object to make a row of." },
  Property: { type: arg.values, position: 0, help: "The columns. A table may give Label, Width and Alignment." },
  Head: { type: arg.strings, position: 1, ...page, help: "HTML for the head, in place of the title." },
  Title: { type: arg.string, position: 2, ...page, help: "The page's title." },
  Body: { type: arg.strings, position: 3, ...page, help: "HTML to start the body with." },
  As: { type: arg.string, choices: ["Table", "List"], default: "Table", help: "List makes a row of each property." },
  CssUri: { type: arg.string, aliases: ["cu", "uri"], ...page, help: "The address of a style sheet." },
  Fragment: { type: arg.switch, sets: ["Fragment"], help: "Writes only the table, with no page around it." },
  PreContent: { type: arg.strings, help: "HTML to put before the table." },
  PostContent: { type: arg.strings, help: "HTML to put after the table." },
  Meta: { type: arg.dictionary, ...page, help: "Names and contents of meta tags." },
  Charset: { type: arg.string, ...page, help: "The character set to declare." },
  Transitional: { type: arg.switch, ...page, help: "Declares XHTML Transitional, and not Strict." },
} as const;

function pageStart(args: ArgumentsOf<typeof parameters>): string[] {
  const kind = args.Transitional ? "Transitional" : "Strict";
  const quoted = (value: Value): string => `"${htmlEncode(toText(value))}"`;
  const tags = [
    ...(args.Charset ? [`<meta charset=${quoted(args.Charset)}>`] : []),
    ...Array.from(args.Meta?.entries() ?? [], ([name, text]) => `<meta name=${quoted(name)} content=${quoted(text)}>`),
  ];
  return [
    `<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 ${kind}//EN"  "http://www.w3.org/TR/xhtml1/DTD/xhtml1-${kind.toLowerCase()}.dtd">`,
    '<html xmlns="http://www.w3.org/1999/xhtml">',
    "<head>",
    ...tags,
    ...(args.Head ?? [`<title>${htmlEncode(args.Title ?? "HTML TABLE")}</title>`]),
    ...(args.CssUri ? [`<link rel="stylesheet" type="text/css" href=${quoted(args.CssUri)} />`] : []),
    "</head><body>",
    ...(args.Body ?? []),
  ];
}

interface HtmlColumn extends Column {
  /** Its `<col/>`. */
  readonly tag: string;
}

function columnsOf(expression: PropertyExpression, first: Value): HtmlColumn[] {
  const attribute = (name: string, option: string): string => {
    const value = expression.options.get(option);
    return value == null ? "" : ` ${name} = "${htmlEncode(toText(value))}"`;
  };
  return expression
    .columnsFor(first)
    .filter((column) => expression.text === undefined || column.read(first) !== MISSING)
    .map((column) => ({ ...column, tag: `<col${attribute("width", "Width")}${attribute("align", "Alignment")}/>` }));
}

function cell(column: Column, item: Value): string {
  const value = valueIn(column, item);
  const items = itemsOf(value);
  return `<td>${htmlEncode(items ? joinText(items, ", ", plainText) : plainText(value))}</td>`;
}

export const convertToHtml = defineCommand({
  name: "ConvertTo-Html",
  summary: "Makes an HTML table of objects, with their text escaped.",
  parameters,
  defaultSet: "Page",
  outputTypes: ["System.String"],
  examples: [
    {
      about: "Make a table to put in a page.",
      code: "[pscustomobject]@{ Tag = '<b>' } | ConvertTo-Html -Fragment",
      output: "<table>\n<colgroup><col/></colgroup>\n<tr><th>Tag</th></tr>\n<tr><td>&lt;b&gt;</td></tr>\n</table>",
    },
  ],
  begin(args, call) {
    const expressions = propertyExpressions(args.Property ?? ["*"], ["Name", "Label", "Width", "Alignment"]);
    let columns: HtmlColumn[] | undefined;
    call.writeEach([...(args.Fragment ? [] : pageStart(args)), ...(args.PreContent ?? []), "<table>"]);
    return {
      process() {
        const item = args.InputObject;
        if (item == null) return;
        const isFirst = columns === undefined;
        columns ??= expressions.flatMap((expression) => columnsOf(expression, item));
        if (args.As === "List") {
          if (!isFirst) call.write("<tr><td><hr></td></tr>");
          for (const column of columns) {
            call.write(`<tr><td>${htmlEncode(column.name)}:</td>${cell(column, item)}</tr>`);
          }
          return;
        }
        if (isFirst) {
          call.write(`<colgroup>${columns.map(({ tag }) => tag).join("")}</colgroup>`);
          call.write(`<tr>${columns.map(({ name }) => `<th>${htmlEncode(name)}</th>`).join("")}</tr>`);
        }
        call.write(`<tr>${columns.map((column) => cell(column, item)).join("")}</tr>`);
      },
      end: () =>
        call.writeEach(["</table>", ...(args.PostContent ?? []), ...(args.Fragment ? [] : ["</body></html>"])]),
    };
  },
});
