import type { Topic } from "../topic.ts";
import { stopPipeline } from "./stop-pipeline.ts";

export const pipeline: Topic = {
  title: "The pipeline",
  commands: [stopPipeline],
};
