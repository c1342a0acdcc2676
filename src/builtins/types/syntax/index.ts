// The syntax tree as scripts see it, through `$block.Ast`, the Parser class and completers.
import type { Source } from "../../../lexer/source.ts";
import type { ScriptBlockNode } from "../../../parser/ast.ts";
import { analyze } from "../../../parser/parse.ts";
import { CompiledBlock } from "../../../runtime/compiler/compiled-block.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { extendType, property } from "../../../runtime/values/define-type.ts";
import { types } from "../../../runtime/values/types.ts";
import { astClasses, astType } from "./classes.ts";
import type { Ast } from "./node.ts";
import { partTypes } from "./parts.ts";
import { tokenKindType } from "./token-kinds.ts";
import { scriptBlockAst } from "./translate.ts";

const blocksBySource = new WeakMap<Source, Ast[]>();

/** The whole source is translated, so that a node's parents reach up to its script. */
function blocksIn(source: Source): Ast[] {
  let blocks = blocksBySource.get(source);
  if (blocks === undefined) {
    const { tree } = analyze(source);
    const nodes = tree === undefined ? [] : [...scriptBlockAst(tree).descendants()];
    blocksBySource.set(source, (blocks = nodes.filter(({ type }) => type === astClasses.ScriptBlock)));
  }
  return blocks;
}

/** A function's body stands for its whole definition. */
function astOf(node: ScriptBlockNode): Ast {
  const { source, start, end } = node.span;
  const isWholeScript = node.text.length === source.text.length;
  const found = blocksIn(source).find(
    ({ span, parent }) => span.start === start && span.end === end && (parent == null) === isWholeScript,
  );
  return found?.parent?.type === astClasses.FunctionDefinition ? found.parent : (found ?? scriptBlockAst(node));
}

const scriptBlockType = extendType<CompiledBlock>(types.scriptBlock, () => ({
  properties: { Ast: property(arg.of(astType), ({ program }) => astOf(program.node)) },
}));

export const syntaxTypes = [scriptBlockType, astType, ...Object.values(astClasses), tokenKindType, ...partTypes];
