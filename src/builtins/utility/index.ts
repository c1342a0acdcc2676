import type { Topic } from "../topic.ts";
import { currentCulture, currentUiCulture } from "../types/text/culture.ts";
import { getDate, newTimeSpan } from "./dates.ts";
import { getCulture, getTimeZone, getUiCulture } from "./locale.ts";
import { getRandom, getSecureRandom, newGuid } from "./random.ts";
import { getUptime, measureCommand, startSleep } from "./timing.ts";

export const utility: Topic = {
  title: "Time, chance and culture",
  commands: [
    getDate,
    newTimeSpan,
    startSleep,
    measureCommand,
    getUptime,
    getTimeZone,
    getRandom,
    getSecureRandom,
    newGuid,
    getCulture,
    getUiCulture,
  ],
  variables: [
    { name: "PSCulture", value: () => currentCulture().name, readOnly: true, live: true },
    { name: "PSUICulture", value: () => currentUiCulture().name, readOnly: true, live: true },
  ],
};
