import * as t from "@babel/types";
import { remember } from "../../../collections";
import type { Path } from "../../../syntax/reader/path";
import type { Site } from "../../../syntax/sites/site";
import type { Span } from "../../../source";
import { BLOCKS } from "../../../syntax/reader/scopes";

export type Block = t.Program | t.BlockStatement | t.StaticBlock | t.TSModuleBlock;

/** Where the functions written for a call site go: in this block, before this statement. */
export interface Placement {
  block: Block;
  statement: t.Node;
  /** The call that they are written for. */
  call: Span;
}

/** The nearest block that declares a type, since its attributes may use the block's variables. */
export function placementOf(
  site: Site,
  blocksWithTypes: ReadonlySet<t.Node>,
  arrowBodies: Map<Path, Placement>,
): Placement {
  let { usesLocals } = site;
  for (let path = site.path; ; path = path.parentPath!) {
    if (usesLocals && path.key === "body" && t.isExpression(path.node) && t.isArrowFunctionExpression(path.parent)) {
      const statement = t.returnStatement(path.node);
      return remember(arrowBodies, path, () => ({ block: t.blockStatement([statement]), statement, call: site.span }));
    }
    const { parent } = path;
    const isChosen = usesLocals || parent.type === "Program" || blocksWithTypes.has(parent);
    if (BLOCKS.has(parent.type) && isChosen) return { block: parent as Block, statement: path.node, call: site.span };
    usesLocals ||= blocksWithTypes.has(parent);
  }
}
