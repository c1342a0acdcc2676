// The manual's topics: the Markdown pages that ship in docs/.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { lazy } from "../../runtime/lazy.ts";

export interface ManualTopic {
  /** Such as `about_pipeline`. */
  readonly name: string;
  readonly title: string;
  readonly markdown: string;
}

export const TOPIC_PREFIX = "about_";

export const manualTopics = lazy((): ManualTopic[] => {
  // The bundle lies one folder below the package's root, and this source file three.
  const folder = fileURLToPath(new URL(import.meta.url.endsWith(".ts") ? "../../../docs" : "../docs", import.meta.url));
  const files = existsSync(folder) ? readdirSync(folder).filter((file) => file.endsWith(".md")) : [];
  return files.sort().map((file) => {
    const markdown = readFileSync(join(folder, file), "utf8");
    const name = file.slice(0, -".md".length);
    return { name: TOPIC_PREFIX + name, title: /^# (.*)/m.exec(markdown)?.[1] ?? name, markdown };
  });
});
