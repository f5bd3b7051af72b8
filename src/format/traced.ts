import * as t from "@babel/types";
import type { Writer } from "../emit/code/writer";
import { unlessProblem } from "../diagnostics/problems";
import { expressionType, type TypeOfName } from "../types/expressions/expression-type";
import { reaches } from "../types/model/components";
import { resolved } from "../types/model/resolve-deferred";
import { iteratedType, throughCollections, typeInPattern, visitedType } from "../types/expressions/tracing";
import { UNKNOWN, type Type } from "../types/model/type";
import { annotationOf } from "../syntax/reader/ast";
import type { Path } from "../syntax/reader/path";
import { identifiersIn, type Binding } from "../syntax/reader/scopes";
import { isReassigned } from "../syntax/reader/variables";
import { isAnnotated } from "./members";

/** Whether another file gives a type `@debug` attributes. That file is only looked at, which any host allows. */
export function hasImportedDebugAttributes(writer: Writer, type: Type): boolean {
  const look = (): boolean => isAnnotated(writer, resolved(type), "Debug");
  return type.resolve !== undefined && writer.model.peek(() => unlessProblem(look) === true);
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

/** The declarator or parameter that a variable's name stands in. */
function declarationOf(writer: Writer, { identifier }: Binding): Path | undefined {
  let path = writer.module.survey.mentions.get(identifier.name)?.find(({ node }) => node === identifier);
  while (path?.parentPath && identifiersIn(path.parent).includes(identifier)) path = path.parentPath;
  return path;
}

function annotationIn(pattern: t.Node): t.TSType | undefined {
  if (t.isTSParameterProperty(pattern)) return annotationIn(pattern.parameter);
  return t.isAssignmentPattern(pattern) ? annotationIn(pattern.left) : annotationOf(pattern);
}

/** Follows variables through patterns, initialisers, loops and callbacks, to where a type is written. */
export class VariableTracer {
  private readonly types = new Map<Binding, Type>();

  constructor(
    private readonly writer: Writer,
    private readonly declaredType: (binding: Binding) => Type,
  ) {}

  namesAt({ scope }: Path): TypeOfName {
    return (node) => {
      const binding = t.isIdentifier(node) && scope.getBinding(node.name);
      return binding ? this.typeOf(binding) : undefined;
    };
  }

  private typeOf(binding: Binding): Type {
    if (!this.types.has(binding)) {
      // Noted first, since a variable may be defined by itself.
      this.types.set(binding, this.declaredType(binding));
      const path = this.types.get(binding) === UNKNOWN && declarationOf(this.writer, binding);
      if (path) this.types.set(binding, typeInPattern(path.node, this.matchedType(path, binding), binding.identifier));
    }
    return this.types.get(binding)!;
  }

  /** The type of what a pattern is matched against. */
  private matchedType(path: Path, binding: Binding): Type {
    const { node, parent, parentPath } = path;
    const annotation = annotationIn(node);
    if (annotation) return this.writer.model.evaluator.evaluate(annotation);
    if (isReassigned(this.writer.module.survey, binding)) return UNKNOWN;
    const names = throughCollections(this.namesAt(parentPath!));
    if (t.isFunction(parent))
      return parent.params[0] === node ? visitedType(parentPath!.parent, parent, names) : UNKNOWN;
    if (!t.isVariableDeclarator(parent)) return UNKNOWN;
    if (parent.init) return expressionType(parent.init, names);
    const loop = parentPath!.parentPath!.parent;
    return t.isForOfStatement(loop) ? iteratedType(expressionType(loop.right, names)) : UNKNOWN;
  }
}
