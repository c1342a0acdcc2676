import type { Topic } from "../topic.ts";
import { getHelp } from "./get-help.ts";

export const help: Topic = { title: "Help", commands: [getHelp] };
