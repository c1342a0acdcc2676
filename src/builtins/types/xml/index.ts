import { documentTypes } from "./document.ts";
import { attributeListType, nodeKindType, nodeTypes } from "./nodes.ts";
import { classOfKind, xmlNodeListType } from "./values.ts";
import { namespaceManagerType } from "./xpath.ts";

export const xmlTypes = [
  ...documentTypes,
  ...nodeTypes,
  ...Object.values(classOfKind),
  xmlNodeListType,
  attributeListType,
  nodeKindType,
  namespaceManagerType,
];
