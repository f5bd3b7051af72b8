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

function namesAt({ scope }: Path, typeOf: (binding: Binding) => Type): TypeOfName {
  return (node) => {
    const binding = t.isIdentifier(node) && scope.getBinding(node.name);
    return binding ? typeOf(binding) : undefined;
  };
}

/** The types of the variables and expressions in the file being expanded, as far as its syntax shows them. */
export class VariableTypes {
  private readonly traced = new Map<Binding, Type>();

  constructor(private readonly evaluator: Evaluator) {}

  /** For the variables in scope at a path: the type in the annotation, or that of the initialiser. */
  declaredAt(path: Path): TypeOfName {
    return namesAt(path, (binding) => this.declaredType(binding));
  }

  /** The same, but it also follows patterns, loops and callbacks to where a type is written. */
  tracedAt(path: Path): TypeOfName {
    return namesAt(path, (binding) => this.tracedType(binding));
  }

  typeOf(node: t.Node, at: Path): Type {
    const { evaluator } = this;
    const isEnumMember =
      t.isMemberExpression(node) && node.start != null && evaluator.constants.literalAt(node, node.start)?.member;
    const namesItsType = t.isTSAsExpression(node) || t.isNewExpression(node) || isEnumMember;
    return namesItsType ? inferType(new TypeNode(evaluator, node)) : expressionType(node, this.declaredAt(at));
  }

  private declaredType(binding: Binding): Type {
    const { evaluator } = this;
    const { identifier, path } = binding;
    const annotation = annotationOf(identifier);
    const type = annotation ? evaluator.evaluate(annotation) : UNKNOWN;
    if (identifier.optional) return unionOf([type, UNDEFINED], evaluator.source.spanOf(identifier));
    const init = t.isVariableDeclarator(path.node) && path.node.id === identifier && path.node.init;
    const isFixed = !annotation && init && !isReassigned(evaluator.module.syntaxIndex, binding);
    return isFixed ? inferType(new TypeNode(evaluator, init)) : type;
  }

  private tracedType(binding: Binding): Type {
    const { traced } = this;
    if (!traced.has(binding)) {
      // Noted first, since a variable may be defined by itself.
      traced.set(binding, this.declaredType(binding));
      const path = traced.get(binding) === UNKNOWN && declarationOf(this.evaluator, binding);
      if (path) traced.set(binding, typeInPattern(path.node, this.matchedType(path, binding), binding.identifier));
    }
    return traced.get(binding)!;
  }

  /** The type of what a pattern is matched against. */
  private matchedType(path: Path, binding: Binding): Type {
    const { node, parent, parentPath } = path;
    const annotation = annotationIn(node);
    if (annotation) return this.evaluator.evaluate(annotation);
    if (isReassigned(this.evaluator.module.syntaxIndex, binding)) return UNKNOWN;
    const names = throughCollections(this.tracedAt(parentPath!));
    if (t.isFunction(parent))
      return parent.params[0] === node ? visitedType(parentPath!.parent, parent, names) : UNKNOWN;
    if (!t.isVariableDeclarator(parent)) return UNKNOWN;
    if (parent.init) return expressionType(parent.init, names);
    const loop = parentPath!.parentPath!.parent;
    return t.isForOfStatement(loop) ? iteratedType(expressionType(loop.right, names)) : UNKNOWN;
  }
}
