// What a script block does before its first statement: `#requires`, `using`, and its classes and enums.
import type * as ast from "../../parser/ast.ts";
import { walk } from "../../parser/walk.ts";
import type { ClassHome } from "../classes/method.ts";
import { ScriptClass } from "../classes/script-class.ts";
import { ScriptEnum } from "../classes/script-enum.ts";
import { showTypesIn, type TypeTable } from "../classes/script-types.ts";
import type { Frame } from "../frame.ts";
import { checkRequirements } from "../modules/requirements.ts";
import { toPsError } from "../errors/failures.ts";
import { sameName } from "../text/casing.ts";
import { PsError, psError } from "../values/error.ts";
import { exceptionTypes, PsException } from "../values/exception.ts";
import type { PsType } from "../values/type.ts";
import type { Value } from "../values/value.ts";
import { evaluate } from "./attribute-objects.ts";
import type { Dispatch } from "./unit.ts";

type Definition = ast.ClassDefinition | ast.EnumDefinition;

/** Most script blocks have none. */
export function prologueOf(node: ast.ScriptBlockNode, dispatch: Dispatch): Prologue | undefined {
  const definitions: Definition[] = [];
  walk(node, (part) => {
    if (part.kind === "Class" || part.kind === "Enum") definitions.push(part);
    return part === node || part.kind !== "ScriptBlock";
  });
  const isNeeded = definitions.length + node.usings.length + (node.requires?.length ?? 0) > 0;
  return isNeeded ? new Prologue(node, definitions, dispatch) : undefined;
}

/** An enum comes after those that its values name. */
function inOrderOfUse(enums: readonly ast.EnumDefinition[]): ast.EnumDefinition[] {
  const seen = new Set<ast.EnumDefinition>();
  const ordered: ast.EnumDefinition[] = [];
  const add = (node: ast.EnumDefinition): void => {
    if (seen.has(node)) return;
    seen.add(node);
    walk(node, (part) => {
      if (part.kind === "TypeName") enums.filter(({ name }) => sameName(name, part.name)).forEach(add);
    });
    ordered.push(node);
  };
  enums.forEach(add);
  return ordered;
}

export class Prologue {
  /** Its own types and those of the modules that it uses. They are made once, however often the block runs. */
  private readonly types: TypeTable = new Map();
  private home: ClassHome | undefined = undefined;
  private isDeclared = false;

  constructor(
    private readonly node: ast.ScriptBlockNode,
    private readonly definitions: readonly Definition[],
    private readonly dispatch: Dispatch,
  ) {
    showTypesIn(node.span, this.types);
  }

  /** Readies the frame's scope for a run of the block. */
  run(frame: Frame): void {
    const { engine, scope } = frame;
    engine.inFrame(frame, () => {
      const { requires = [], span } = this.node;
      if (span.source.file !== undefined) checkRequirements(requires, frame, (node) => this.valueOf(node, frame));
      if (this.isDeclared) this.useAll(frame);
      else this.declare(frame);
    });
    if (this.home !== undefined) this.home.state = scope.state;
    for (const [key, type] of this.types) {
      // Whoever has looked for the name from outside the block may have found another type.
      if (scope.types?.has(key) && scope.types.get(key) !== type) engine.typeVersion++;
      (scope.types ??= new Map()).set(key, type);
    }
  }

  /** Makes the types that the block's parameters may name, which is all that is needed until it runs. */
  declare(frame: Frame): void {
    if (this.isDeclared) return;
    const { engine, scope } = frame;
    const home = (this.home = { engine, dispatch: this.dispatch, state: scope.state });
    this.useAll(frame);
    const classes = this.definitions.filter((node) => node.kind === "Class").map((node) => new ScriptClass(node, home));
    for (const type of classes) this.add(type);
    for (const node of inOrderOfUse(this.definitions.filter((each) => each.kind === "Enum"))) {
      this.add(new ScriptEnum(node, engine, (expression) => this.valueOf(expression, frame)));
    }
    // Resolving the types of their members now reports a wrong name before anything runs.
    try {
      for (const type of classes) type.resolveMembers();
    } catch (thrown) {
      const { record } = toPsError(thrown);
      throw new PsError(record.withException(new PsException(exceptionTypes.parse, record.exception.message)));
    }
    this.isDeclared = true;
  }

  /** Reports a wrong type in a class when the block is made from text. Modules are not loaded for that. */
  check(frame: Frame): void {
    if (!this.node.usings.some(({ what }) => what === "module")) this.declare(frame);
  }

  private add(type: PsType): void {
    this.types.set(type.name.toLowerCase(), type);
  }

  private valueOf(node: ast.Expression, frame: Frame): Value {
    return evaluate(node, frame, this.dispatch);
  }

  private useAll(frame: Frame): void {
    for (const using of this.node.usings) {
      try {
        this.use(using, frame);
      } catch (thrown) {
        const error = toPsError(thrown);
        error.record.span ??= using.span;
        throw error;
      }
    }
  }

  private use({ what, name, span }: ast.UsingStatement, frame: Frame): void {
    const { namespaces, services } = frame.engine;
    if (what === "module") {
      const module = services.importModule(frame, this.valueOf(name, frame), span.source.file);
      for (const [key, type] of module.types) {
        if (!this.definitions.some((own) => own.name.toLowerCase() === key)) this.types.set(key, type);
        this.types.set(`${module.name.toLowerCase()}.${key}`, type);
      }
    } else if (name.kind === "String" && what === "namespace") {
      if (!namespaces.includes(name.value)) namespaces.push(name.value);
    } else if (name.kind === "String" && !/^System(\.\w+)*$/i.test(name.value)) {
      const error = psError(`Cannot load the assembly '${name.value}'.`, {
        id: "ErrorLoadingAssembly",
        category: "NotImplemented",
      });
      error.record.hint = services.explainMissing("command", "Add-Type");
      throw error;
    }
  }
}
