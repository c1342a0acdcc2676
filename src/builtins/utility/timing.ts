import { validateRange, validateSign } from "../../runtime/binding/validators.ts";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { discard } from "../../runtime/streams/sinks.ts";
import { sleep } from "../../runtime/threads/interrupt.ts";
import { arg } from "../../runtime/values/arg.ts";
import { psError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import { DateTime } from "../types/time/date-time.ts";
import { Stopwatch } from "../types/time/stopwatch.ts";
import { TimeSpan, timeSpanArg } from "../types/time/time-span.ts";

const LONGEST_SLEEP = 2 ** 31 - 1;

export const startSleep = defineCommand({
  name: "Start-Sleep",
  summary: "Waits for a while. Ctrl-C ends the wait.",
  parameters: {
    Seconds: {
      type: arg.double,
      sets: ["Seconds"],
      position: 0,
      mandatory: true,
      byValue: true,
      byName: true,
      validators: [validateRange(0, Math.floor(LONGEST_SLEEP / 1000))],
      help: "How long, in seconds, which may have a fraction.",
    },
    Milliseconds: {
      type: arg.int32,
      sets: ["Milliseconds"],
      aliases: ["ms"],
      mandatory: true,
      byName: true,
      validators: [validateRange(0, LONGEST_SLEEP)],
      help: "How long, in milliseconds.",
    },
    Duration: {
      type: timeSpanArg,
      sets: ["FromTimeSpan"],
      aliases: ["ts"],
      position: 0,
      mandatory: true,
      byValue: true,
      byName: true,
      validators: [(value) => validateSign("NonNegative")(timeSpanArg.convert(value).milliseconds)],
      help: "How long, as a TimeSpan.",
    },
  },
  defaultSet: "Seconds",
  examples: [{ about: "Pause for a hundredth of a second.", code: "Start-Sleep -Milliseconds 10", output: "" }],
  process({ Seconds = 0, Milliseconds, Duration }, call) {
    const milliseconds = Duration?.milliseconds ?? Milliseconds ?? Seconds * 1000;
    if (milliseconds > LONGEST_SLEEP) {
      throw psError(
        `The '-Duration' parameter value must not exceed '${TimeSpan.fromMilliseconds(LONGEST_SLEEP).toString()}'.`,
        {
          id: "MaximumDurationExceeded",
          type: exceptionTypes.argumentOutOfRange,
          category: "InvalidArgument",
        },
      );
    }
    sleep(milliseconds);
    call.engine.checkInterrupt();
  },
});

export const measureCommand = defineCommand({
  name: "Measure-Command",
  summary: "Times a script block, and discards its output.",
  parameters: {
    InputObject: { type: arg.value, byValue: true, help: "Objects for which the block runs once each, as `$_`." },
    Expression: {
      type: arg.scriptBlock,
      position: 0,
      mandatory: true,
      help: "The code to time. It runs in the caller's scope.",
    },
  },
  outputTypes: ["System.TimeSpan"],
  examples: [
    { about: "Time a pipeline.", code: "(Measure-Command { 1..1000 | ForEach-Object { $_ * 2 } }).TotalMilliseconds" },
  ],
  begin(args, call) {
    const block = args.Expression.forItems();

    const watch = new Stopwatch();
    return {
      process() {
        watch.start();
        block.run(args.InputObject, discard);
        watch.stopAt(watch.nanoseconds);
      },
      end: () => call.write(watch.elapsed),
    };
  },
});

export const getUptime = defineCommand({
  name: "Get-Uptime",
  summary: "Gives the time since the computer started.",
  parameters: { Since: { type: arg.switch, help: "Gives the date and time of the start instead." } },
  outputTypes: ["System.TimeSpan", "System.DateTime"],
  examples: [{ about: "Count the days since the last restart.", code: "(Get-Uptime).Days" }],
  process({ Since }, call) {
    const milliseconds = Math.floor(process.getBuiltinModule("node:os").uptime()) * 1000;
    call.write(
      Since ? DateTime.fromEpochMilliseconds(Date.now() - milliseconds) : TimeSpan.fromMilliseconds(milliseconds),
    );
  },
});
