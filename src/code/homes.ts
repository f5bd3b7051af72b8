import type { NodePath } from "@babel/core";
import * as t from "@babel/types";
import type { Site } from "../sites/site";

export type Block = t.Program | t.BlockStatement | t.StaticBlock | t.TSModuleBlock;

/** Where the functions written for a call site go: in this block, before this statement. */
export interface Home {
  block: Block;
  statement: t.Node;
}

const BLOCKS = new Set(["Program", "BlockStatement", "StaticBlock", "TSModuleBlock"]);

/** The nearest block that declares a type, since its attributes may use the block's variables. */
export function homeOf(site: Site, blocksWithTypes: ReadonlySet<t.Node>): Home {
  let { usesLocals } = site;
  for (let path: NodePath = site.path; ; path = path.parentPath!) {
    if (usesLocals && path.key === "body" && path.isExpression() && path.parent.type === "ArrowFunctionExpression") {
      const statement = t.returnStatement(path.node);
      const block = t.blockStatement([statement]);
      Object.assign(path.parent, { body: block, expression: false });
      return { block, statement };
    }
    const { parent } = path;
    const isHome = usesLocals || parent.type === "Program" || blocksWithTypes.has(parent);
    if (BLOCKS.has(parent.type) && isHome) return { block: parent as Block, statement: path.node };
    usesLocals ||= blocksWithTypes.has(parent);
  }
}
