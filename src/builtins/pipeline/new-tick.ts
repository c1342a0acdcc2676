import { validateSign } from "../../runtime/binding/validators.ts";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { now, sleep } from "../../runtime/threads/interrupt.ts";
import { arg } from "../../runtime/values/arg.ts";
import { toDouble } from "../../runtime/values/convert.ts";
import { psError } from "../../runtime/values/error.ts";
import { getMember } from "../../runtime/values/members.ts";
import { DateTime } from "../types/time/date-time.ts";
import { timeSpanArg } from "../types/time/time-span.ts";

const positive = { type: arg.double, validators: [validateSign("Positive")] };

export const newTick = defineCommand({
  name: "New-Tick",
  summary: "An endless clock: gives the time now, and again after each interval.",
  description:
    "The ticks keep to the times set by the first, so they do not drift. A tick whose time has passed while later stages were busy is left out.",
  defaultSet: "Seconds",
  parameters: {
    Seconds: {
      ...positive,
      sets: ["Seconds"],
      position: 0,
      default: 1,
      help: "The interval in seconds; 1 unless given.",
    },
    Milliseconds: {
      ...positive,
      sets: ["Milliseconds"],
      mandatory: true,
      aliases: ["ms"],
      help: "The interval in milliseconds.",
    },
    Duration: { type: timeSpanArg, sets: ["Duration"], mandatory: true, help: "The interval as a TimeSpan." },
  },
  outputTypes: ["System.DateTime"],
  examples: [
    {
      about: "Poll until something has happened.",
      code: "$tries = 0\nNew-Tick -Milliseconds 10 | ForEach-Object { (++$tries) } | Select-Object -Until { $_ -eq 2 }",
      output: "1\n2",
    },
  ],
  process({ Seconds, Milliseconds, Duration }, call) {
    const interval =
      Duration === undefined ? (Milliseconds ?? Seconds * 1000) : toDouble(getMember(Duration, "TotalMilliseconds"));
    if (interval <= 0) {
      throw psError("The interval must be longer than zero.", {
        id: "IntervalNotPositive",
        category: "InvalidArgument",
      });
    }
    const start = now();
    for (let tick = 0; ;) {
      call.write(DateTime.fromEpochMilliseconds(Date.now()));
      tick = Math.max(tick + 1, Math.ceil((now() - start) / interval));
      sleep(start + tick * interval - now());
      call.engine.checkInterrupt();
    }
  },
});
