import { transfer } from "../builtins/web/helper/transfer.ts";
import { runPrograms } from "../runtime/external/helper/run-programs.ts";
import { startDetached } from "../runtime/external/helper/start-detached.ts";
import { serve } from "../runtime/threads/helper-service.ts";
import { threadData } from "../runtime/threads/start-thread.ts";

serve(threadData(), {
  programs: runPrograms,
  start: startDetached,
  transfer,
});
