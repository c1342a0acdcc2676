import { runPrograms } from "../runtime/external/helper/run-programs.ts";
import { serve } from "../runtime/threads/helper-service.ts";
import { threadData } from "../runtime/threads/start-thread.ts";

serve(threadData(), {
  programs: runPrograms,
});
