import type { Topic } from "../topic.ts";
import { completerTypes, registerArgumentCompleter } from "./completers.ts";
import { getDefaultPrompt } from "./default-prompt.ts";
import { addHistory, clearHistory, getHistory, invokeHistory } from "./history-commands.ts";
import { historyEntryType, pipelineStateType } from "./history.ts";
import { clearHost, getHost, pause, readHost } from "./host-commands.ts";
import { getKeyHandler, setKeyHandler } from "./key-handlers.ts";
import { getLineOption, setLineOption } from "./line-options.ts";

export const interactive: Topic = {
  title: "The prompt",
  commands: [
    getHost,
    readHost,
    pause,
    clearHost,
    getHistory,
    invokeHistory,
    addHistory,
    clearHistory,
    registerArgumentCompleter,
    getDefaultPrompt,
    getLineOption,
    setLineOption,
    getKeyHandler,
    setKeyHandler,
  ],
  types: [historyEntryType, pipelineStateType, ...completerTypes],
};
