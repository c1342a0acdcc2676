// The build evaluates a module that assigns like this at start-up, so it holds nothing else.
import { matchObjects } from "../../../runtime/values/operators/patterns.ts";
import { MatchObject } from "./match.ts";

matchObjects.wrap = (match) => new MatchObject(match);
