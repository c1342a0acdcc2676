import type { Node } from "@xmldom/xmldom";
import { lazyPackage } from "../../../runtime/lazy.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { defineType, method, overload } from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { PsObject } from "../../../runtime/values/value.ts";
import { withFastOrder } from "./order.ts";

const xpath = lazyPackage("xpath");

/** `namespaces` has the address of each prefix that the path uses. */
export function selectNodes(from: Node, path: string, namespaces: ReadonlyMap<string, string> = new Map()): Node[] {
  let found;
  try {
    found = withFastOrder(() => xpath().useNamespaces(Object.fromEntries(namespaces))(path, from));
  } catch (thrown) {
    throw dotNetError("xpath", `'${path}' is not a valid XPath here: ${thrown instanceof Error ? thrown.message : ""}`);
  }
  if (Array.isArray(found)) return found;
  throw dotNetError("xpath", "Expression must evaluate to a node-set.");
}

class NamespaceManager extends PsObject {
  readonly addresses = new Map<string, string>();

  get type(): PsType {
    return namespaceManagerType;
  }
}

export const namespaceManagerType: PsType = defineType<NamespaceManager>("System.Xml.XmlNamespaceManager", () => ({
  constructors: overload([arg.value], () => new NamespaceManager(), { names: ["nameTable"] }),
  methods: {
    AddNamespace: method(
      [arg.string, arg.string],
      ({ addresses }, prefix, address) => void addresses.set(prefix, address),
    ),
    HasNamespace: method([arg.string], ({ addresses }, prefix) => addresses.has(prefix)),
    LookupNamespace: method([arg.string], ({ addresses }, prefix) => addresses.get(prefix) ?? null),
  },
}));

export const namespacesArg = arg.map(
  arg.nullable(arg.instance(namespaceManagerType, NamespaceManager)),
  (manager) => manager?.addresses,
);
