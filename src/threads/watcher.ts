import { watchForCtrlC } from "../runtime/threads/ctrl-c.ts";
import { threadData } from "../runtime/threads/start-thread.ts";

watchForCtrlC(threadData());
