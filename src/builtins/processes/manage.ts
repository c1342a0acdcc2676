import { validateRange } from "../../runtime/binding/validators.ts";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { arg } from "../../runtime/values/arg.ts";
import { asPsError, psError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import { addMember, addTypeName, noteProperty } from "../../runtime/values/members.ts";
import { userName } from "../types/io/permissions.ts";
import { awaitProcesses, processType, type SystemProcess } from "./process.ts";
import { kill } from "./process-members.ts";
import { processError, processExceptionType, processSelectors, selectProcesses } from "./selection.ts";

const { Name, Id, InputObject } = processSelectors;
const outputTypes = [processType.fullName];
/** A process that has been killed is gone within this, unless it is stuck in the kernel. */
const DYING_MS = 1000;

export const getProcess = defineCommand({
  name: "Get-Process",
  aliases: ["gps"],
  summary: "Lists the processes that are running.",
  defaultSet: "Name",
  outputTypes,
  parameters: {
    Name: { ...Name, position: 0, mandatory: false },
    Id,
    InputObject,
    IncludeUserName: { type: arg.switch, help: "Adds a UserName property." },
  },
  examples: [
    {
      about: "Find the three processes that use the most memory.",
      code: "Get-Process | Sort-Object WS -Descending | Select-Object -First 3 Name, Id, WS",
    },
    { about: "Look at this shell's own process.", code: "(Get-Process -Id $PID).Id -eq $PID", output: "True" },
  ],
  process(args, call) {
    for (const found of selectProcesses(args, call)) {
      if (args.InputObject) found.refresh();
      if (args.IncludeUserName) {
        const user = found.status("Uid");
        addMember(found, noteProperty("UserName", user === undefined ? null : userName(user)));
        addTypeName(found, `${processType.fullName}#IncludeUserName`);
      }
      call.write(found);
    }
  },
});

export const stopProcess = defineCommand({
  name: "Stop-Process",
  aliases: ["spps"],
  summary: "Ends processes at once, with SIGKILL.",
  defaultSet: "Id",
  confirmImpact: "Medium",
  outputTypes,
  parameters: {
    Id: { ...Id, position: 0 },
    Name,
    InputObject: { ...InputObject, position: 0 },
    PassThru: { type: arg.switch, help: "Passes the processes on." },
    Force: { type: arg.switch, help: "Changes nothing, since psl does not ask about another user's process." },
  },
  examples: [
    {
      about: "Stop a program that was started earlier.",
      code: "(Start-Process sleep 60 -PassThru | Stop-Process -PassThru).HasExited",
      output: "True",
    },
  ],
  process(args, call) {
    // psl itself goes last, so that it gets to the others.
    const targets = selectProcesses(args, call).toSorted(
      (a, b) => Number(a.id === process.pid) - Number(b.id === process.pid),
    );
    for (const target of targets) {
      const label = `${target.name} (${target.id})`;
      if (!call.shouldProcess(label)) continue;
      try {
        if (target.id === process.pid) call.engine.host.flush();
        kill(target);
      } catch (thrown) {
        const message = `Cannot stop process "${label}" because of the following error: ${asPsError(thrown).message}`;
        call.writeError(
          psError(message, { id: "CouldNotStopProcess", type: processExceptionType, category: "CloseError", target }),
        );
        continue;
      }
      awaitProcesses(call.engine, () => target.hasExited, DYING_MS);
      if (args.PassThru) call.write(target);
    }
  },
});

export const waitProcess = defineCommand({
  name: "Wait-Process",
  summary: "Waits until processes have ended.",
  defaultSet: "Name",
  outputTypes,
  parameters: {
    Name: { ...Name, position: 0 },
    Id: { ...Id, position: 0 },
    InputObject,
    Timeout: {
      type: arg.int32,
      position: 1,
      aliases: ["TimeoutSec"],
      validators: [validateRange(0, 32767)],
      help: "Gives up after this many seconds, with an error.",
    },
    Any: { type: arg.switch, help: "Waits only for the first to end." },
    PassThru: { type: arg.switch, help: "Passes the processes on." },
  },
  examples: [
    {
      about: "Wait for a program, and read its exit status.",
      code: "(Start-Process false -PassThru | Wait-Process -PassThru).ExitCode",
      output: "1",
    },
  ],
  begin(args, call) {
    const awaited: SystemProcess[] = [];
    const hasExited = (each: SystemProcess): boolean => each.hasExited;
    return {
      process() {
        for (const each of selectProcesses(args, call)) {
          if (each.id !== process.pid) awaited.push(each);
          else call.writeError(processError("WaitOnItself", "This command cannot wait on psl itself.", each));
        }
      },
      end() {
        const isReady = (): boolean => awaited.every(hasExited) || (args.Any && awaited.some(hasExited));
        const isInTime = awaitProcesses(call.engine, isReady, (args.Timeout ?? Infinity) * 1000);
        for (const late of isInTime ? [] : awaited.filter((each) => !each.hasExited)) {
          const message = `This command stopped operation because process "${late.name} (${late.id})" is not stopped in the specified time-out.`;
          call.writeError(
            psError(message, {
              id: "ProcessNotTerminated",
              type: exceptionTypes.timeout,
              category: "CloseError",
              target: late,
            }),
          );
        }
        if (args.PassThru) call.writeEach(awaited);
      },
    };
  },
});
