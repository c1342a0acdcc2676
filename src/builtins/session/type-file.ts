// Members for types, from a .ps1xml file.
import type { Node } from "@xmldom/xmldom";
import type { Engine } from "../../runtime/engine.ts";
import { MemberSet, type Member } from "../../runtime/values/member.ts";
import { makeMember } from "../objects/added-members.ts";
import { blockAt, elementsAt, readPs1xml, textAt, textsAt } from "./ps1xml.ts";

/** Members that are written in C# are left out. */
function membersIn(parent: Node): Member[] {
  return elementsAt(parent, "Members/*").flatMap((node): Member | Member[] => {
    const { nodeName: kind } = node;
    const name = textAt(node, "Name") ?? "";
    switch (kind) {
      case "NoteProperty":
        return makeMember(kind, name, textAt(node, "Value"), undefined);
      case "AliasProperty":
        return makeMember(kind, name, textAt(node, "ReferencedMemberName"), textAt(node, "TypeName"));
      case "ScriptProperty":
        return makeMember(kind, name, blockAt(node, "GetScriptBlock"), blockAt(node, "SetScriptBlock"));
      case "ScriptMethod":
        return makeMember(kind, name, blockAt(node, "Script"), undefined);
      case "PropertySet":
        return makeMember(kind, name, textsAt(node, "ReferencedProperties/Name"), undefined);
      case "MemberSet":
        return { kind, name, hidden: name === "PSStandardMembers", members: new MemberSet(membersIn(node)) };
      default:
        return [];
    }
  });
}

export function loadTypeFile(engine: Engine, path: string): void {
  for (const type of elementsAt(readPs1xml(path, "Types"), "Type")) {
    const name = textAt(type, "Name") ?? "";
    for (const member of membersIn(type)) engine.typeData.add(engine.findType(name)?.fullName ?? name, member);
  }
}
