import * as t from "@babel/types";
import type { Writer } from "../emit/code/writer";
import { unlessProblem } from "../diagnostics/problems";
import { expressionType, type TypeOfName } from "../types/expressions/expression-type";
import { reaches } from "../types/model/components";
import { resolved } from "../types/model/resolve-deferred";
import { throughCollections } from "../types/expressions/tracing";
import { UNKNOWN, type Type } from "../types/model/type";
import { isAnnotated } from "./members";

/** Whether another file gives a type `@debug` attributes. That file is only looked at, which any host allows. */
export function hasImportedDebugAttributes(writer: Writer, type: Type): boolean {
  const look = (): boolean => isAnnotated(writer, resolved(type), "Debug");
  return type.resolve !== undefined && writer.types.peek(() => unlessProblem(look) === true);
}

/** A traced type is used only where printing the value by what it is at run time would lose an attribute. */
export function annotatedOrUnknown(writer: Writer, type: Type): Type {
  const hasAttribute = isAnnotated(writer, type, "Debug") || isAnnotated(writer, type, "Display");
  return hasAttribute || reaches(type, (each) => hasImportedDebugAttributes(writer, each)) ? type : UNKNOWN;
}

/** The type of an expression that `expressionType` has left unknown. */
export function tracedType(writer: Writer, node: t.Node, typeOfName: TypeOfName): Type {
  return annotatedOrUnknown(writer, expressionType(node, throughCollections(typeOfName)));
}
