import { basename } from "node:path";
import type { Call } from "../commands/call.ts";
import type { Processor } from "../commands/command.ts";
import { Stage } from "../pipeline/stage.ts";
import { ExitSignal } from "../signals.ts";
import { toBoolean } from "../values/convert.ts";
import { MISSING, type Missing, type Value } from "../values/value.ts";
import { lostReader } from "./channels.ts";
import { noteProgramEnded } from "./last-failure.ts";
import { programArguments } from "./program-arguments.ts";
import { endedBySignal, exitedWithFailure, exitStatus, failedToRun, whyNotStarted } from "./program-errors.ts";
import { type ChainLink, RunningChain } from "./running-chain.ts";

/** A program as a pipeline stage. The first of several neighbours runs them all, and each reports its own ending. */
export class ProgramProcessor implements Processor, ChainLink {
  readonly args: string[];
  private chain: RunningChain | undefined;
  /** Its place in the chain. */
  private index = 0;

  constructor(
    readonly call: Call,
    readonly path: string,
    readonly name: string,
  ) {
    this.args = programArguments(path, call.args, call.engine);
  }

  /** A program with no input starts last, so that the later stages are ready for it. */
  begin(): void {
    if (this.call.expectsInput && !this.chain) this.start();
  }

  process(item: Value | Missing): void {
    const { chain } = this;
    if (item === MISSING || !chain) return;
    chain.input.write(item);
    chain.keepUp();
    if (!chain.wantsInput) this.call.stopUpstream();
  }

  end(): void {
    const chain = this.chain ?? this.start();
    if (this.index === 0) chain.finish();
    this.report(chain);
    noteProgramEnded(this.call.engine);
  }

  clean(): void {
    if (this.index === 0) this.chain?.close();
  }

  private start(): RunningChain {
    const links = this.withFollowers();
    const chain = new RunningChain(this.call, links);
    links.forEach((link, index) => {
      link.chain = chain;
      link.index = index;
    });
    return chain;
  }

  private withFollowers(): ProgramProcessor[] {
    const { output, position, pipelineLength } = this.call;
    const next = position < pipelineLength && output instanceof Stage ? output.processor : undefined;
    return next instanceof ProgramProcessor ? [this, ...next.withFollowers()] : [this];
  }

  private report({ endings, programs, pids }: RunningChain): void {
    const { call, index, path } = this;
    const [ending, request] = [endings?.[index], programs[index]];
    if (!ending || !request) return;
    const name = basename(path);
    const status = exitStatus(ending);
    call.engine.global.set("LASTEXITCODE", status);
    if (ending.startError) throw failedToRun(name, whyNotStarted(ending.startError, path, call.engine.location));
    if (lostReader(request, ending.signal)) throw new ExitSignal(status);
    // A program whose reader has had enough has done nothing wrong.
    if (status === 0 || ending.signal === "SIGPIPE") return;
    call.failed = true;
    if (ending.signal) call.writeError(endedBySignal(name, path, ending.signal));
    else if (toBoolean(call.scope.get("PSNativeCommandUseErrorActionPreference"))) {
      call.writeError(exitedWithFailure(name, path, status, pids[index]));
    }
  }
}
