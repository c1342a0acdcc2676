import { runCli } from "./run.ts";

runCli();
