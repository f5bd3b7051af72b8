// Index, IndexMut and IntoIterator.
import { identifier, js, type Code } from "../../code";
import { fieldCode, symbolNamed, type DeriveContext, type Member, type Writer } from "../../emit/code";
import { bodyOf, type Invocation } from "../../types";
import { delegateCode } from "../shared/delegate";
import { asRecord } from "../shared/requirements";
import { chosenField } from "./chosen-fields";
import { planContainer, type Container } from "./plan";

interface Method {
  parameters: string[];
  /** Its statements for each kind of container. */
  on: (items: Code) => Record<Container, Code>;
}

const METHODS: Record<"get" | "slice" | "set" | "iter", Method> = {
  get: {
    parameters: ["key"],
    on: (items) => ({
      array: js`return ${items}[$checkIndex(key, ${items}.length)];`,
      map: js`return ${items}.has(key) ? ${items}.get(key) : $absentKey(key);`,
      record: js`return $hasOwn(${items}, key) ? ${items}[key] : $absentKey(key);`,
      unknown: js`return $itemAt(${items}, key);`,
    }),
  },
  slice: {
    parameters: ["from", "to"],
    on: (items) => {
      const sliced = js`return $sliceOf(${items}, from, to);`;
      const refused = js`return $refuse("Only an array can be sliced", ${items});`;
      return { array: sliced, map: refused, record: refused, unknown: sliced };
    },
  },
  set: {
    parameters: ["key", "item"],
    on: (items) => ({
      array: js`${items}[$checkIndex(key, ${items}.length)] = item;`,
      map: js`${items}.set(key, item);`,
      record: js`$define(${items}, key, item);`,
      unknown: js`$setItem(${items}, key, item);`,
    }),
  },
  iter: {
    parameters: [],
    on: (items) => ({
      array: js`return ${items}[Symbol.iterator]();`,
      map: js`return ${items}[Symbol.iterator]();`,
      record: js`return Object.entries(${items})[Symbol.iterator]();`,
      unknown: js`return $iterate(${items});`,
    }),
  },
};

export const SYMBOL_ITERATOR: Member = {
  ...symbolNamed(js`Symbol.iterator`),
  parameters: ["value"],
  isClassOnly: true,
  body: () => js`return value.iter();`,
};

export function containerMember(name: keyof typeof METHODS): (context: DeriveContext, given: Invocation) => Member {
  const { parameters, on } = METHODS[name];
  return function memberOf(context, given): Member {
    const invocation = asRecord(context, given, "Derive it for the type of each variant, or derive Deref.");
    const variant = bodyOf(invocation.shape);
    const field = chosenField(context, invocation, variant);
    const body = (writer: Writer): Code => {
      const container = planContainer(writer, invocation, field);
      const items = fieldCode(writer, variant, field);
      if (typeof container === "string") return on(items)[container];
      return js`return ${delegateCode(writer, container, name, memberOf, [items, ...parameters.map(identifier)])};`;
    };
    return { name, parameters: ["value", ...parameters], body };
  };
}
