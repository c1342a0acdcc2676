// All that the package exports.
export { defineCommand } from "./builtins/modules/javascript/declaration.ts";
export { Session } from "./library/session.ts";
