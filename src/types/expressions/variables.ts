import * as t from "@babel/types";
import { annotationOf } from "../../syntax/reader/ast";
import type { Path } from "../../syntax/reader/path";
import { identifiersIn, type Binding } from "../../syntax/reader/scopes";
import { isReassigned } from "../../syntax/reader/variables";
import type { Evaluator } from "../from-syntax/evaluate";
import { inferType } from "../from-syntax/initialisers";
import { TypeNode } from "../from-syntax/type-node";
import { UNDEFINED, unionOf, UNKNOWN, type Type } from "../model/type";
import { expressionType, type TypeOfName } from "./expression-type";
import { iteratedType, throughCollections, typeInPattern, visitedType } from "./tracing";

/** The type a variable is declared with. */
function declaredType(evaluator: Evaluator, binding: Binding): Type {
  const { identifier, path } = binding;
  const annotation = annotationOf(identifier);
  const isAlone = path.node.type === "VariableDeclarator" && path.node.id === identifier;
  const init =
    isAlone && !isReassigned(evaluator.module.syntaxIndex, binding) && (path.node as t.VariableDeclarator).init;
  const type = annotation ? evaluator.evaluate(annotation) : init ? inferType(new TypeNode(evaluator, init)) : UNKNOWN;
  return identifier.optional ? unionOf([type, UNDEFINED], evaluator.source.spanOf(identifier)) : type;
}

/** The declarator or parameter that a variable's name stands in. */
function declarationOf({ module }: Evaluator, { identifier }: Binding): Path | undefined {
  let path = module.syntaxIndex.mentions.get(identifier.name)?.find(({ node }) => node === identifier);
  while (path?.parentPath && identifiersIn(path.parent).includes(identifier)) path = path.parentPath;
  return path;
}

function annotationIn(pattern: t.Node): t.TSType | undefined {
  if (t.isTSParameterProperty(pattern)) return annotationIn(pattern.parameter);
  return t.isAssignmentPattern(pattern) ? annotationIn(pattern.left) : annotationOf(pattern);
}

/** Follows variables through patterns, initialisers, loops and callbacks, to where a type is written. */
class VariableTracer {
  private readonly types = new Map<Binding, Type>();

  constructor(private readonly evaluator: Evaluator) {}

  namesAt({ scope }: Path): TypeOfName {
    return (node) => {
      const binding = t.isIdentifier(node) && scope.getBinding(node.name);
      return binding ? this.typeOf(binding) : undefined;
    };
  }

  private typeOf(binding: Binding): Type {
    if (!this.types.has(binding)) {
      // Noted first, since a variable may be defined by itself.
      this.types.set(binding, declaredType(this.evaluator, binding));
      const path = this.types.get(binding) === UNKNOWN && declarationOf(this.evaluator, binding);
      if (path) this.types.set(binding, typeInPattern(path.node, this.matchedType(path, binding), binding.identifier));
    }
    return this.types.get(binding)!;
  }

  /** The type of what a pattern is matched against. */
  private matchedType(path: Path, binding: Binding): Type {
    const { node, parent, parentPath } = path;
    const annotation = annotationIn(node);
    if (annotation) return this.evaluator.evaluate(annotation);
    if (isReassigned(this.evaluator.module.syntaxIndex, binding)) return UNKNOWN;
    const names = throughCollections(this.namesAt(parentPath!));
    if (t.isFunction(parent))
      return parent.params[0] === node ? visitedType(parentPath!.parent, parent, names) : UNKNOWN;
    if (!t.isVariableDeclarator(parent)) return UNKNOWN;
    if (parent.init) return expressionType(parent.init, names);
    const loop = parentPath!.parentPath!.parent;
    return t.isForOfStatement(loop) ? iteratedType(expressionType(loop.right, names)) : UNKNOWN;
  }
}

/** The types of the variables and expressions in the file being expanded, as far as its syntax shows them. */
export class VariableTypes {
  constructor(private readonly evaluator: Evaluator) {}

  /** For the variables in scope at a path: the type in the annotation, or that of the initialiser. */
  declaredAt({ scope }: Path): TypeOfName {
    return (name) => {
      const binding = name.type === "Identifier" && scope.getBinding(name.name);
      return binding ? declaredType(this.evaluator, binding) : undefined;
    };
  }

  /** The same, but it also follows patterns, loops and callbacks. */
  tracedAt(path: Path): TypeOfName {
    return new VariableTracer(this.evaluator).namesAt(path);
  }

  typeOf(node: t.Node, at: Path): Type {
    const { evaluator } = this;
    const namesItsType =
      node.type === "TSAsExpression" ||
      node.type === "NewExpression" ||
      (node.type === "MemberExpression" &&
        node.start != null &&
        evaluator.constants.literalAt(node, node.start)?.member);
    return namesItsType ? inferType(new TypeNode(evaluator, node)) : expressionType(node, this.declaredAt(at));
  }
}
