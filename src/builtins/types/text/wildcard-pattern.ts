import { escapeWildcard, hasWildcard, unescapeWildcard } from "../../../runtime/text/wildcard.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { defineEnum, defineType, method, overload } from "../../../runtime/values/define-type.ts";
import { isLike } from "../../../runtime/values/operators/patterns.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { PsObject } from "../../../runtime/values/value.ts";

export const wildcardOptionsType = defineEnum(
  "System.Management.Automation.WildcardOptions",
  { None: 0, Compiled: 1, IgnoreCase: 2, CultureInvariant: 4 },
  { flags: true },
);

class WildcardPattern extends PsObject {
  constructor(
    readonly pattern: string,
    readonly caseSensitive: boolean,
  ) {
    super();
  }

  get type(): PsType {
    return wildcardPatternType;
  }
}

export const wildcardPatternType: PsType = defineType<WildcardPattern>(
  "System.Management.Automation.WildcardPattern",
  () => {
    const make = overload(
      [arg.string, arg.optional(arg.flags(wildcardOptionsType))],
      (pattern, options = 0) => new WildcardPattern(pattern, (options & wildcardOptionsType.numbers.IgnoreCase) === 0),
    );
    return {
      constructors: make,
      methods: { IsMatch: method([arg.string], (self, text) => isLike(text, self.pattern, self.caseSensitive)) },
      staticMethods: {
        Get: make,
        Escape: overload([arg.string], escapeWildcard),
        Unescape: overload([arg.string], unescapeWildcard),
        ContainsWildcardCharacters: overload([arg.string], hasWildcard),
      },
    };
  },
  { accelerators: ["WildcardPattern"] },
);
