import * as t from "@babel/types";
import type { Writer } from "../emit/code/writer";
import { remember } from "../collections";
import { fieldsOf, type Shape } from "../types/shapes/shape";
import type { Named } from "../types/model/type";
import { namesOf } from "../types/model/unfold";
import { pathOf } from "../syntax/reader/ast";
import type { Module } from "../syntax/reader/module";
import { declaredIn } from "../syntax/reader/survey";

const implementing = new WeakMap<Module, t.ClassDeclaration[]>();

function implementingClassesIn({ body }: t.Program): t.ClassDeclaration[] {
  return body
    .map((statement) => declaredIn(statement))
    .filter((node) => t.isClassDeclaration(node))
    .filter(({ id, declare, implements: contracts }) => id && !declare && contracts?.length);
}

/** The file's top-level classes that say they implement a type, and that hide or format a field under Debug. */
export function discreetImplementers({ model, module }: Writer, shape: Shape): Named[] {
  const names = namesOf(shape.type).map(({ declaration }) => declaration.name);
  const isImplementer = (node: t.ClassDeclaration): boolean =>
    node.implements?.some((each) => "expression" in each && names.includes(pathOf(each.expression)?.at(-1) ?? "")) ??
    false;
  return remember(implementing, module, () => implementingClassesIn(module.ast.program))
    .filter(isImplementer)
    .map((node) => model.evaluator.named(model.evaluator.declarations.byNode.get(node)!))
    .filter((type) =>
      fieldsOf(model.inputs.shapeOf(type, shape.span)).some(({ attributes }) => attributes.get("debug")),
    );
}
