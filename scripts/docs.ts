// Writes the reference pages of the manual from the declarations.
import { writeFileSync } from "node:fs";
import { referencePages } from "./reference.ts";

for (const [file, markdown] of Object.entries(referencePages())) {
  writeFileSync(new URL(`../docs/${file}`, import.meta.url), markdown);
}
