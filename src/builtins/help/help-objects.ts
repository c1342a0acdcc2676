// Help as scripts see it, with the members that PowerShell's help objects have.
import { toDouble, toText } from "../../runtime/values/convert.ts";
import { customObject, type CustomObject } from "../../runtime/values/custom-object.ts";
import { collapse } from "../../runtime/values/enumerate.ts";
import { addMember, getMember, noteProperty, scriptMethod, setMember } from "../../runtime/values/members.ts";
import type { Value } from "../../runtime/values/value.ts";
import { syntaxLines } from "../session/syntax.ts";
import { pipelineInputOf, type ExampleHelp, type HelpPage, type ParameterHelp } from "./page.ts";
import { exampleLines, pageLines, paragraph, parameterLines, spaced, syntaxText } from "./page-text.ts";
import type { Extent, Look } from "./page-text.ts";

/** Makes an object print as these lines. Its view calls `Render` with the width and the colour of headings. */
export function shownAs(object: CustomObject, lines: (look: Look) => string[]): CustomObject {
  const render = scriptMethod("Render", (_, [width, accent]) =>
    lines({ width: toDouble(width), accent: toText(accent) }).join("\n"),
  );
  addMember(object, { ...render, hidden: true });
  return object.withTypeName("Psl.HelpText");
}

function paragraphs(text: string | undefined): Value {
  return text ? [shownAs(customObject({ Text: text }), ({ width }) => paragraph(text, 0, width))] : null;
}

/** One item stands alone, as it does in the XML that PowerShell's help comes from. */
function group(name: string, items: Value[]): Value {
  return items.length === 0 ? null : customObject({ [name]: collapse(items) });
}

function typeNames(name: string, texts: readonly string[] = []): Value {
  return group(
    name,
    texts.map((text) => customObject({ type: customObject({ name: text }) })),
  );
}

function valueNamed(typeName: string): Value {
  return addMember(typeName, noteProperty("required", "true"));
}

export function parameterObject(page: HelpPage, help: ParameterHelp): CustomObject {
  const { parameter, position, choices } = help;
  const isWritten = page.source === "comments";
  const typeName = isWritten ? parameter.type.name : parameter.type.displayName;
  const object = customObject({
    name: parameter.name,
    type: customObject({ name: typeName }),
    description: paragraphs(help.text),
    parameterValue: valueNamed(typeName),
    parameterValueGroup: choices.length > 0 ? customObject({ parameterValue: [...choices] }) : null,
    defaultValue: help.defaultValue,
    required: String(parameter.mandatoryIn !== 0),
    globbing: String(help.takesWildcards),
    pipelineInput: pipelineInputOf(parameter),
    // PowerShell counts from 1 in comment-based help, and from 0 in any other.
    position: position === undefined ? (isWritten ? "named" : "Named") : String(position + Number(isWritten)),
    aliases: parameter.aliases.join(", ") || "None",
  });
  return shownAs(object, ({ width }) => parameterLines(help, true, 0, width));
}

function syntaxObject(page: HelpPage): CustomObject {
  const items = page.command.signature.setNames.map((_, index) => {
    const set = 1 << index;
    const parameters = page.parameters
      .filter(({ parameter }) => parameter.sets & set)
      .map((help) => {
        const object = parameterObject(page, help);
        setMember(object, "required", String((help.parameter.mandatoryIn & set) !== 0));
        if (help.parameter.isSwitch) setMember(object, "parameterValue", null);
        return object;
      });
    return customObject({ name: page.name, parameter: collapse(parameters) ?? null });
  });
  return shownAs(customObject({ syntaxItem: collapse(items) }), ({ width }) => syntaxText(page, 0, width));
}

function exampleObject(example: ExampleHelp, index: number): CustomObject {
  const rule = "-".repeat(26);
  const object = customObject({
    title: `${rule} EXAMPLE ${index + 1} ${rule}`,
    introduction: [customObject({ Text: example.prompt })],
    code: example.code,
    // PowerShell adds four empty paragraphs, and scripts that index from the end rely on them.
    remarks: [example.remarks, "", "", "", ""].map((text) => customObject({ Text: text })),
  });
  return shownAs(object, ({ width }) => [...exampleLines(example, 0, width), ""]);
}

function synopsisOf(page: HelpPage): string {
  return page.source === "none" ? `\n${syntaxLines(page.name, page.command.signature).join("\n\n")}\n` : page.synopsis;
}

/** The members of every help object. */
export function summaryOf(page: HelpPage): Record<string, Value> {
  return {
    Name: page.name,
    Category: page.command.kind,
    Synopsis: synopsisOf(page),
    Component: page.component ?? null,
    Role: page.role ?? null,
    Functionality: page.functionality ?? null,
    ModuleName: toText(getMember(page.command.module, "Name")),
  };
}

export function helpObject(page: HelpPage, extent: Extent): CustomObject {
  const { examples, parameters, links = [] } = page;
  const link = (text: string): Value => customObject(/^\w+:\/\//.test(text) ? { uri: text } : { linkText: text });
  const object = customObject({
    details: customObject({ name: page.name, description: paragraphs(page.synopsis) }),
    description: paragraphs(page.description),
    syntax: syntaxObject(page),
    parameters: shownAs(
      customObject({ parameter: collapse(parameters.map((each) => parameterObject(page, each))) ?? null }),
      ({ width }) => spaced(parameters.map((each) => parameterLines(each, true, 0, width))),
    ),
    inputTypes: typeNames("inputType", page.inputs),
    returnValues: typeNames("returnValue", page.outputs),
    alertSet: page.notes ? customObject({ alert: paragraphs(page.notes) }) : null,
    examples:
      examples.length === 0
        ? null
        : shownAs(customObject({ example: collapse(examples.map(exampleObject)) }), ({ width }) =>
            spaced(examples.map((each) => exampleLines(each, 0, width))),
          ),
    relatedLinks: group("navigationLink", links.map(link)),
    ...summaryOf(page),
  });
  return shownAs(object, (look) => pageLines(page, extent, look))
    .withTypeName("HelpInfo")
    .withTypeName("MamlCommandHelpInfo");
}
