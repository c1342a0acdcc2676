import { arg } from "../../../runtime/values/arg.ts";
import { defineType, overload } from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { add } from "../../../runtime/values/operators/index.ts";
import { getMember, setMember } from "../../../runtime/values/members.ts";
import { typeOf, types } from "../../../runtime/values/types.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { type Lock, lockOf, whileLocked } from "../crossing/locks.ts";

function lockFor(value: Value): Lock {
  if (typeof value === "object" && value != null) return lockOf(value);
  throw dotNetError("argument", "Only an object can be locked, such as a synchronized hashtable.", "obj");
}

function exit(value: Value): void {
  const lock = lockFor(value);
  if (lock.isHeld) return lock.exit();
  throw dotNetError(
    "invalidOperation",
    "Object synchronization method was called from an unsynchronized block of code.",
  );
}

export const monitorType = defineType("System.Threading.Monitor", () => ({
  staticMethods: {
    Enter: [
      overload([arg.value], (value) => void lockFor(value).enter()),
      overload([arg.value, arg.reference], (value, taken) => taken.set(lockFor(value).enter())),
    ],
    TryEnter: overload([arg.value, arg.optional(arg.int32)], (value, milliseconds = 0) =>
      lockFor(value).enter(milliseconds < 0 ? Infinity : milliseconds),
    ),
    IsEntered: overload([arg.value], (value) => lockFor(value).isHeld),
    Exit: overload([arg.value], exit),
  },
}));

/** A `[ref]` from `$using:` is on loan, so it is reached through its members. */
function update(reference: Value, change: (old: Value) => Value): { old: Value; next: Value } {
  if (typeof reference !== "object" || reference == null || typeOf(reference) !== types.ref) {
    throw dotNetError("argument", "The argument must be a [ref].", "location");
  }
  return whileLocked(reference, () => {
    const old = getMember(reference, "Value");
    const next = change(old);
    setMember(reference, "Value", next);
    return { old, next };
  });
}

const increase = (reference: Value, amount: Value): Value => update(reference, (old) => add(old, amount)).next;

export const interlockedType = defineType("System.Threading.Interlocked", () => ({
  staticMethods: {
    Increment: overload([arg.value], (reference) => increase(reference, 1)),
    Decrement: overload([arg.value], (reference) => increase(reference, -1)),
    Add: overload([arg.value, arg.value], increase),
    Exchange: overload([arg.value, arg.value], (reference, value) => update(reference, () => value).old),
  },
}));
