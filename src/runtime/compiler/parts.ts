// V8 optimises a function as a whole, and a very long one never. So a long block is cut into several functions.
import type * as ast from "../../parser/ast.ts";
import { walk } from "../../parser/walk.ts";
import { caught } from "../errors/failures.ts";
import { Unit, type Js } from "./unit.ts";

/** In characters of source. */
const LONGEST_PART = 2000;

type Write = (unit: Unit, statement: ast.Statement, sink: Js) => void;

const loopKinds: ReadonlySet<string> = new Set(["While", "Do", "For", "ForEach", "Switch"]);

function lengthOf(statements: readonly ast.Statement[]): number {
  return (statements.at(-1)?.span.end ?? 0) - (statements[0]?.span.start ?? 0);
}

/** `staysPut` if it may jump to somewhere in the function around it. */
function survey(unit: Unit, statement: ast.Statement): { staysPut: boolean; loops: boolean } {
  let staysPut = false;
  let loops = false;
  walk(statement, (node) => {
    loops ||= loopKinds.has(node.kind);
    staysPut ||= node.kind === "Jump" ? jumpsOut(unit, node) : node.kind === "Block" && node.traps.length > 0;
    return node.kind !== "ScriptBlock";
  });
  return { staysPut, loops };
}

function jumpsOut(unit: Unit, { keyword, value }: ast.JumpStatement): boolean {
  if (keyword === "throw") return value === undefined && unit.handling !== undefined;
  return keyword === "return" || (keyword !== "exit" && unit.loops.length > 0);
}

/** Writes statements in order. In long code, each loop and each run of other statements gets a function of its own. */
export function writeInParts(unit: Unit, statements: readonly ast.Statement[], sink: Js, write: Write): void {
  const isLong = lengthOf(statements) > LONGEST_PART;
  unit.isLong ||= isLong;
  let run: ast.Statement[] = [];
  const endRun = (): void => {
    if (run.length > 0) writePart(unit, run, sink, write);
    run = [];
  };
  for (const statement of statements) {
    const { staysPut = true, loops = false } = unit.isLong ? survey(unit, statement) : {};
    if (staysPut || loops || lengthOf(run) > LONGEST_PART / 2) endRun();
    if (staysPut || !(loops || isLong)) write(unit, statement, sink);
    else if (loops) writePart(unit, [statement], sink, write);
    else run.push(statement);
  }
  endRun();
}

function writePart(outer: Unit, statements: readonly ast.Statement[], sink: Js, write: Write): void {
  const unit = new Unit(outer.layout, outer.dispatch);
  unit.guarded = outer.guarded;
  unit.inClass = outer.inClass;
  unit.nest(unit.guarded ? "try" : "", () => {
    for (const statement of statements) write(unit, statement, "out");
  });
  // Only this function knows where its errors are.
  if (unit.guarded) unit.line(`catch (thrown) { throw ${unit.call(caught, "thrown", "frame", unit.markedSpan)}; }`);
  outer.line(`${outer.call(unit.finish(), "frame", sink, "slots")};`);
}
