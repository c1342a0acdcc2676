import type { Topic } from "../topic.ts";
import { convertFromStringData } from "./convert-from-string-data.ts";
import { joinString } from "./join-string.ts";
import { selectString } from "./select-string.ts";

export const text: Topic = { title: "Text", commands: [selectString, joinString, convertFromStringData] };
