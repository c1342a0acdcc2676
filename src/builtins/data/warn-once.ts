import { Call } from "../../runtime/commands/call.ts";

/** Passes on only the first warning, since a long source would repeat it for each value. */
export function warningOnce(call: Call): (message: string) => void {
  let hasWarned = false;
  return (message) => {
    if (!hasWarned) call.writeWarning(message);
    hasWarned = true;
  };
}
