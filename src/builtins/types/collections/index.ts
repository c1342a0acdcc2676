import type { PsType } from "../../../runtime/values/type.ts";
import "./arrays.ts";
import { bitArrayType } from "./bit-array.ts";
import { comparerTypes } from "./comparers.ts";
import { dictionaryTypes } from "./dictionaries.ts";
import "./enumerators.ts";
import { linkedListTypes } from "./linked-list.ts";
import { enumerableType } from "./linq/index.ts";
import { listTypes } from "./lists.ts";
import { priorityQueueType } from "./priority-queue.ts";
import { queueTypes } from "./queues.ts";
import { setTypes } from "./sets.ts";
import { tupleTypes } from "./tuples.ts";

export const collectionTypes: readonly PsType[] = [
  ...listTypes,
  ...dictionaryTypes,
  ...setTypes,
  ...queueTypes,
  ...linkedListTypes,
  ...tupleTypes,
  ...comparerTypes,
  priorityQueueType,
  bitArrayType,
  enumerableType,
];
