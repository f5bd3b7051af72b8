import * as t from "@babel/types";
import { pathOf, returnTypeOf, unwrap } from "../../../syntax/reader/ast";
import type { Evaluator } from "../evaluate";

type Signature = t.Function | t.TSDeclareMethod;

function isRequired(parameter: t.Node): boolean {
  return (
    parameter.type !== "AssignmentPattern" && parameter.type !== "RestElement" && !Reflect.get(parameter, "optional")
  );
}

function returnsValueSynchronously(signature: Signature): boolean {
  const result = returnTypeOf(signature);
  const isPromise = result?.type === "TSTypeReference" && pathOf(result.typeName)?.join(".") === "Promise";
  return !signature.async && !signature.generator && !isPromise && result?.type !== "TSVoidKeyword";
}

function takes(signature: Signature, count: number, isTypeScript: boolean): boolean {
  const parameters = signature.params.filter((each) => !t.isIdentifier(each, { name: "this" }));
  // JavaScript has no way to mark a parameter as optional.
  return !isTypeScript || parameters.filter(isRequired).length <= count;
}

/** False if a member has the name of a derive's method but another signature, as a repository's `clone(folder)` has. */
export function isUsableMethod({ context, source }: Evaluator, name: string, member: t.Node): boolean {
  const count = context.derives.argumentCounts.get(name);
  const signature = member.type === "ClassProperty" && member.value ? unwrap(member.value) : member;
  if (count === undefined || !(t.isFunction(signature) || t.isTSDeclareMethod(signature))) return true;
  if ("kind" in signature && signature.kind === "get") return returnTypeOf(signature)?.type === "TSFunctionType";
  return returnsValueSynchronously(signature) && takes(signature, count, source.isTypeScript);
}
