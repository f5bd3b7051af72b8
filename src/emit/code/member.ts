import { js, type Code } from "../../code";
import type { Writer } from "./writer";

/** One generated function, which becomes a property of a companion or a member of a class. */
export interface Member {
  name: string;
  /** Its name on a class, where that differs. */
  method?: string;
  /** Set by `symbolNamed`. */
  symbol?: Code;
  /** If the first is `value`, a class gets an instance method without it. Otherwise a class gets a static. */
  parameters: string[];
  body: (writer: Writer) => Code;
  /** Set if other generated code may call it. Members of one type with the same key are the same function. */
  key?: string;
  /** The shared function that does its work inside another value. Other files find it as `member.inner`. */
  inner?: (writer: Writer) => Code;
  /** One expression that makes all the members of its derive, and their `inner`, for a companion that has no others. */
  wholeCompanion?: (writer: Writer) => Code;
  /** It keeps track of cycles in a helper's variable. */
  usesState?: boolean;
  /** `body` is an expression, and the member is its value. Only a companion has such members. */
  isConstant?: boolean;
  /** Companions do not have it. */
  isClassOnly?: boolean;
}

export interface DerivedMember extends Member {
  derive: string;
}

export function takesValue(member: Pick<Member, "parameters">): boolean {
  return member.parameters[0] === "value";
}

/** Names a member of a class whose key is a symbol. */
export function symbolNamed(symbol: Code): Pick<Member, "name" | "symbol"> {
  return { name: `[${symbol.text}]`, symbol };
}

export function returning(name: string, parameters: string[], result: (writer: Writer) => Code): Member {
  return { name, parameters, body: (writer) => js`return ${result(writer)};` };
}
