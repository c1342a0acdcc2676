// Views from a .ps1xml format file.
import type { Node } from "@xmldom/xmldom";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { currentEngine, type Engine } from "../../runtime/engine.ts";
import { matchesAny } from "../../runtime/text/wildcard.ts";
import { arg } from "../../runtime/values/arg.ts";
import { toText } from "../../runtime/values/convert.ts";
import { customObject } from "../../runtime/values/custom-object.ts";
import { toArray } from "../../runtime/values/enumerate.ts";
import type { Value } from "../../runtime/values/value.ts";
import { findFiles } from "../files/paths.ts";
import { blockAt, elementsAt, readPs1xml, textAt, textsAt } from "../session/ps1xml.ts";
import { innerText } from "../types/xml/dom.ts";
import { alignments } from "./printing/cells.ts";
import { LoadedViews } from "./views/loaded.ts";
import { labelled, readQuietly, type Field, type View } from "./views/view.ts";

const has = (node: Node | undefined, path: string): boolean =>
  (textAt(node, path) ?? "false").toLowerCase() !== "false";

/** A column, a line or a grouping. Only a table has a `header`. */
function fieldOf(item: Node | undefined, header?: Node): Field {
  const either = (name: string): string | undefined => textAt(header, name) ?? textAt(item, name);
  const property = textAt(item, "PropertyName");
  const block = blockAt(item, "ScriptBlock");
  const read = (value: Value): Value => currentEngine().guard(() => block?.evaluate({ variables: { _: value } }));
  const label = either("Label") ?? property ?? block?.toString() ?? "";
  return labelled(label, property ?? read, {
    isMadeUp: label !== property,
    width: Number(either("Width")) || undefined,
    alignment: alignments.find((name) => name === either("Alignment")?.toLowerCase()),
    format: textAt(item, "FormatString"),
  });
}

/** Of a control's entries, the one that no condition selects. */
function usualEntry(control: Node): Node | undefined {
  const entries = elementsAt(control, "*/*").filter(({ nodeName }) => /Entry$/i.test(nodeName));
  return entries.find((entry) => elementsAt(entry, "EntrySelectedBy").length === 0) ?? entries[0];
}

/** The texts, line breaks and values of a custom control, in order. */
function customParts(parent: Node | undefined): ((item: Value) => string)[] {
  return elementsAt(parent, "CustomItem/*").flatMap((part) => {
    if (part.nodeName === "Frame") return customParts(part);
    if (part.nodeName !== "ExpressionBinding") return () => (part.nodeName === "NewLine" ? "\n" : innerText(part));
    const field = fieldOf(part);
    return (item: Value) =>
      toArray(readQuietly(field, item))
        .map((each) => toText(each))
        .join("\n");
  });
}

function viewOf(node: Node): View {
  const name = textAt(node, "Name");
  const [control = node] = elementsAt(node, "*").filter(({ nodeName }) =>
    /^(Table|List|Wide|Custom)Control$/i.test(nodeName),
  );
  const entry = usualEntry(control);
  const shape = (["table", "list", "wide"] as const).find((each) => control.nodeName.toLowerCase().startsWith(each));
  if (shape === undefined) {
    const parts = customParts(entry);
    return {
      shape: has(node, "OutOfBand") ? "aside" : "text",
      name,
      text: (item) => parts.map((part) => part(item)).join(""),
    };
  }
  const itemPath = { table: "TableColumnItems/*", list: "ListItems/*", wide: "WideItem" }[shape];
  const headers = elementsAt(control, "TableHeaders/*");
  const [groupBy] = elementsAt(node, "GroupBy");
  return {
    shape,
    name,
    fields: elementsAt(entry, itemPath).map((item, i) => fieldOf(item, headers[i])),
    grouping: groupBy && fieldOf(groupBy),
    wrap: has(entry, "Wrap"),
    autoSize: has(control, "AutoSize"),
  };
}

export function loadFormatFile(engine: Engine, path: string, comesFirst: boolean): void {
  const root = readPs1xml(path, "Configuration");
  const sets = elementsAt(root, "SelectionSets/SelectionSet");
  const typesInSet = (name: string): string[] =>
    sets.flatMap((set) => (textAt(set, "Name") === name ? textsAt(set, "Types/TypeName") : []));
  const views = elementsAt(root, "ViewDefinitions/View").map((node) => ({
    typeNames: [
      ...textsAt(node, "ViewSelectedBy/TypeName"),
      ...textsAt(node, "ViewSelectedBy/SelectionSetName").flatMap(typesInSet),
    ],
    view: viewOf(node),
  }));
  engine.attached(LoadedViews).add(path, views, comesFirst);
}

const PET_VIEW = `Set-Content pet.ps1xml '<Configuration><ViewDefinitions><View><Name>Short</Name>
  <ViewSelectedBy><TypeName>Pet</TypeName></ViewSelectedBy><ListControl><ListEntries><ListEntry><ListItems>
  <ListItem><PropertyName>Name</PropertyName></ListItem></ListItems></ListEntry></ListEntries></ListControl>
  </View></ViewDefinitions></Configuration>'
Update-FormatData pet.ps1xml`;

export const updateFormatData = defineCommand({
  name: "Update-FormatData",
  summary: "Reads views from .ps1xml files. With no file, it reads the earlier ones again.",
  parameters: {
    AppendPath: {
      type: arg.strings,
      position: 0,
      aliases: ["PSPath", "Path"],
      byValue: true,
      byName: true,
      help: "Files whose views come after the others.",
    },
    PrependPath: { type: arg.strings, help: "Files whose views come before the others." },
  },
  examples: [
    {
      about: "Show only a pet's name.",
      code: `${PET_VIEW}\n[pscustomobject]@{ PSTypeName = 'Pet'; Name = 'Rex'; Age = 3 }`,
      output: "Name : Rex",
    },
  ],
  process({ AppendPath, PrependPath }, call) {
    const named = (Path: string[] | undefined, comesFirst: boolean): { path: string; comesFirst: boolean }[] =>
      findFiles(call, { Path }).map((path) => ({ path, comesFirst }));
    const files =
      (AppendPath ?? PrependPath)
        ? [...named(AppendPath, false), ...named(PrependPath, true)]
        : call.engine.attached(LoadedViews).paths();
    for (const { path, comesFirst } of files) call.attempt(() => loadFormatFile(call.engine, path, comesFirst));
  },
});

export const getFormatData = defineCommand({
  name: "Get-FormatData",
  summary: "Lists the types that have views from .ps1xml files.",
  parameters: {
    TypeName: { type: arg.strings, position: 0, default: ["*"], help: "Names, which may hold wildcards." },
  },
  examples: [
    {
      about: "List a type's views.",
      code: `${PET_VIEW}\n(Get-FormatData Pet).FormatViewDefinition.Name`,
      output: "Short",
    },
  ],
  process(args, call) {
    const loaded = call.engine.attached(LoadedViews);
    for (const TypeName of loaded.typeNames().filter((name) => matchesAny(name, args.TypeName))) {
      const FormatViewDefinition = loaded.around(TypeName).map(({ name }) => customObject({ Name: name ?? null }));
      call.write(customObject({ TypeName, TypeNames: [TypeName], FormatViewDefinition }));
    }
  },
});
