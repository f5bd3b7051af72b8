import * as t from "@babel/types";
import type { Writer } from "../code/writer";
import { fieldsOf, type Shape } from "../model/shape";
import type { Named } from "../model/type";
import { namesOf } from "../model/unfold";
import { pathOf } from "../reader/ast";

/** The file's top-level classes that say they implement a type, and that hide or format a field under Debug. */
export function discreetImplementers({ model, module }: Writer, shape: Shape): Named[] {
  const names = namesOf(shape.type).map(({ declaration }) => declaration.name);
  const { body } = module.ast.program;
  const classes = body
    .map((statement) =>
      t.isExportDeclaration(statement) && "declaration" in statement ? statement.declaration : statement,
    )
    .filter((node): node is t.ClassDeclaration => t.isClassDeclaration(node) && Boolean(node.id) && !node.declare);
  const isImplementer = (node: t.ClassDeclaration): boolean =>
    node.implements?.some((each) => "expression" in each && names.includes(pathOf(each.expression)?.at(-1) ?? "")) ??
    false;
  return classes
    .filter(isImplementer)
    .map((node) => model.evaluator.named(model.evaluator.declarations.byNode.get(node)!))
    .filter((type) => fieldsOf(model.subjects.shapeOf(type, shape.span)).some(({ notes }) => notes.get("debug")));
}
