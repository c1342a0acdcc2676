import type { Topic } from "../topic.ts";
import { getCallStack, stackFrameType } from "./get-call-stack.ts";
import { newTick } from "./new-tick.ts";
import { stopPipeline } from "./stop-pipeline.ts";
import { traceEventType, tracePipeline } from "./trace-pipeline.ts";

export const pipeline: Topic = {
  title: "The pipeline",
  commands: [stopPipeline, newTick, tracePipeline, getCallStack],
  types: [traceEventType, stackFrameType],
};
