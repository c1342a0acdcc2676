// `$PSCmdlet.PagingParameters`, for a function with `SupportsPaging`.
import { Call } from "../../../runtime/commands/call.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { toText } from "../../../runtime/values/convert.ts";
import { method } from "../../../runtime/values/define-type.ts";
import { FieldType } from "../../../runtime/values/field-object.ts";
import { addMember, noteProperty, scriptMethod } from "../../../runtime/values/members.ts";
import { double, widths } from "../../../runtime/values/numbers.ts";
import { SwitchParameter } from "../../../runtime/values/switch.ts";
import { automation, types } from "../../../runtime/values/types.ts";
import { MISSING, type Value } from "../../../runtime/values/value.ts";
import { Wrapped } from "../../../runtime/values/wrapped.ts";

export const pagingType = new FieldType(
  `${automation}.PagingParameters`,
  () => ({ IncludeTotalCount: types.switch, Skip: types.uint64, First: types.uint64 }),
  () => ({
    methods: {
      NewTotalCount: method([arg.of(types.uint64), arg.double], (_, count, accuracy) => totalCount(count, accuracy)),
    },
  }),
);

/** The number itself, which shows as a sentence. */
function totalCount(count: Value, accuracy: number): Value {
  const lead = accuracy === 1 ? "Total count" : "Estimated total count";
  const text = accuracy === 0 ? "Unknown total count" : `${lead}: ${toText(count)}`;
  const total = new Wrapped(count ?? 0);
  addMember(total, noteProperty("Accuracy", double(accuracy)));
  return addMember(
    total,
    scriptMethod("ToString", () => text),
  );
}

export function pagingOf({ binding }: Call): Value {
  if (!binding?.signature.spec.supportsPaging) return null;
  const given = (name: string, usual: Value): Value => {
    const value = binding.named(name);
    return value === MISSING ? usual : value;
  };
  const { uint64 } = widths;
  return pagingType.make({
    IncludeTotalCount: given("IncludeTotalCount", SwitchParameter.of(false)),
    Skip: given("Skip", uint64.of(0)),
    First: given("First", uint64.of(uint64.max)),
  });
}
