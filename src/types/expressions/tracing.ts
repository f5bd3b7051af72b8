import * as t from "@babel/types";
import { remember } from "../../collections";
import { keyName, memberName, unwrap } from "../../syntax/reader/ast";
import { identifiersIn } from "../../syntax/reader/scopes";
import { NOWHERE } from "../../source";
import { fieldType, isCall, isMember, ownerType, presentPart, type TypeOfName } from "./expression-type";
import { isContainer, UNDEFINED, unionOf, UNKNOWN, type Type } from "../model/type";
import { unfold } from "../model/unfold";

// These follow a value further than `expressionType` does: into collections, patterns and callbacks.

const GIVES_ITEM = /^(at|find|findLast|get|pop|shift)$/;
const GIVES_COLLECTION = /^(concat|filter|reverse|slice|sort|toReversed|toSorted)$/;
const VISITS_ITEMS = /^(every|filter|find|findIndex|findLast|flatMap|forEach|map|some)$/;

const orAbsent = (type: Type): Type => (type === UNKNOWN ? type : unionOf([type, UNDEFINED], NOWHERE));

function itemOf(owner: Type): Type {
  const type = unfold(presentPart(owner));
  return isContainer(type) ? type.item : UNKNOWN;
}

/** The type of `owner[key]`. `key` is undefined if it is not known until run time. */
function typeAt(owner: Type, key: string | undefined): Type {
  const type = unfold(presentPart(owner));
  if (type.kind === "record" || (type.kind === "array" && /^\d*$/.test(key ?? ""))) return orAbsent(type.item);
  return fieldType(type, key);
}

/** `typeOfName`, which also knows the items of collections, as in `list[0]` and `byId.get(id)`. */
export function throughCollections(typeOfName: TypeOfName): TypeOfName {
  const known = new Map<t.Node, Type | undefined>();
  function within(node: t.Node): Type | undefined {
    const access = isCall(node) ? unwrap(node.callee) : node;
    if (!isMember(access)) return undefined;
    const owner = ownerType(access.object, traced);
    if (!isContainer(unfold(owner))) return undefined;
    const name = memberName(access);
    if (access === node) return typeAt(owner, name) === UNKNOWN ? undefined : typeAt(owner, name);
    if (unfold(owner).kind === "record") return undefined;
    if (GIVES_ITEM.test(name ?? "")) return orAbsent(itemOf(owner));
    return GIVES_COLLECTION.test(name ?? "") ? orAbsent(owner) : undefined;
  }
  const traced: TypeOfName = (node) => remember(known, node, () => typeOfName(node) ?? within(node));
  return traced;
}

/** What is left of an object once a pattern has taken some keys. */
function without(owner: Type, { properties }: t.ObjectPattern): Type {
  const type = unfold(presentPart(owner));
  const taken = properties.map((each) => t.isObjectProperty(each) && keyName(each.key, each.computed));
  if (type.kind !== "object") return type.kind === "record" ? type : UNKNOWN;
  return { kind: "object", members: type.members.filter(({ name }) => !taken.includes(name)), open: type.open };
}

/** The type of a variable in a pattern that is matched against a value of `type`. */
export function typeInPattern(pattern: t.Node, type: Type, variable: t.Identifier): Type {
  const holdsIt = (node: t.Node | null): boolean => identifiersIn(node).includes(variable);
  switch (pattern.type) {
    case "AssignmentPattern":
      return typeInPattern(pattern.left, type, variable);
    case "RestElement":
      return typeInPattern(pattern.argument, type, variable);
    case "ObjectPattern": {
      const property = pattern.properties.find(holdsIt)!;
      if (t.isRestElement(property)) return typeInPattern(property, without(type, pattern), variable);
      return typeInPattern(property.value, typeAt(type, keyName(property.key, property.computed)), variable);
    }
    case "ArrayPattern": {
      const index = pattern.elements.findIndex(holdsIt);
      const element = pattern.elements[index]!;
      const rest = unfold(presentPart(type)).kind === "array" ? type : UNKNOWN;
      return typeInPattern(element, t.isRestElement(element) ? rest : typeAt(type, String(index)), variable);
    }
    default:
      return type;
  }
}

/** The type of each value that `for … of` takes from a collection. */
export function iteratedType(collection: Type): Type {
  return /array|set/.test(unfold(presentPart(collection)).kind) ? itemOf(collection) : UNKNOWN;
}

/** The type of a callback's first parameter, if it is called for each item, as in `list.map(callback)`. */
export function visitedType(call: t.Node, callback: t.Node, typeOfName: TypeOfName): Type {
  if (!isCall(call) || call.arguments[0] !== callback) return UNKNOWN;
  const { callee } = call;
  const isVisit = isMember(callee) && VISITS_ITEMS.test(memberName(callee) ?? "");
  return isVisit ? itemOf(ownerType(callee.object, typeOfName)) : UNKNOWN;
}

/** The types of the callbacks' parameters that are in scope at a place inside an expression. */
export function localTypesAt(root: t.Node, place: t.Node, typeOfName: TypeOfName): Map<string, Type> {
  const types = new Map<string, Type>();
  const traced = throughCollections(
    (node) => typeOfName(node) ?? (t.isIdentifier(node) ? types.get(node.name) : undefined),
  );
  t.traverse(root, (node, ancestors) => {
    if (node !== place) return;
    ancestors.forEach(({ node: each }, depth) => {
      if (!t.isFunction(each)) return;
      const item = depth > 0 ? visitedType(ancestors[depth - 1]!.node, each, traced) : UNKNOWN;
      each.params.forEach((pattern, index) => {
        for (const variable of identifiersIn(pattern))
          types.set(variable.name, index === 0 ? typeInPattern(pattern, item, variable) : UNKNOWN);
      });
    });
  });
  return types;
}
