import { arg } from "../../runtime/values/arg.ts";

/** The parameter through which most commands take their objects. It is `undefined` when nothing was given. */
export const inputObject = {
  type: arg.value,
  byValue: true,
  help: "The objects, which usually come down the pipeline.",
} as const;
