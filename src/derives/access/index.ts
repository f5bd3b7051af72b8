import { snakeCase } from "../../names";
import { ANYWHERE, FIELD, RECORD_OR_FIELD, type Schema } from "../../syntax/attributes";
import type { Derive } from "../shared/derive";
import { containerMember, SYMBOL_ITERATOR } from "./containers";
import { asRefMember, derefMember } from "./references";

/** A derive that reaches one field. */
function access(name: string, options: Schema, members: Derive["members"], more?: Partial<Derive>): Derive {
  const attributes = { [snakeCase(name)]: { options: { "<bare>": FIELD, skip: FIELD, ...options } } };
  return { name, attributes, typeArguments: 1, needs: { target: "whole" }, members, ...more };
}

const get = containerMember("get");
const slice = containerMember("slice");
const iter = containerMember("iter");

export const ACCESS: Derive[] = [
  access("AsRef", { forward: RECORD_OR_FIELD }, asRefMember),
  access("AsMut", { forward: RECORD_OR_FIELD }, asRefMember, { obeys: ["AsRef"] }),
  access("Deref", { forward: ANYWHERE }, derefMember, { typeArguments: 2 }),
  access("DerefMut", { forward: ANYWHERE }, derefMember, { typeArguments: 2, obeys: ["Deref"] }),
  access("Index", {}, (...args) => [get(...args), slice(...args)]),
  access("IndexMut", {}, containerMember("set"), { obeys: ["Index"] }),
  access("IntoIterator", { owned: ANYWHERE, ref: ANYWHERE }, (...args) => [iter(...args), SYMBOL_ITERATOR]),
];
