import { identifier, js, qualifiedName, TRUE, type Code } from "../../code";
import { builtInOf } from "../../built-ins";
import { partsOf } from "../../types/shapes/traversal";
import { constraintOf, type Member, type Type, type Unfolded } from "../../types/model/type";
import { leavesOf, unfold } from "../../types/model/unfold";
import { literalCode } from "./access";
import { allOf, anyOf } from "./expressions";
import type { Writer } from "./writer";

/** One kind of value that a type admits. A union that derives Error is one kind: its instances. */
export type Kind = Unfolded | { kind: "error"; class: Code };

export { partsOf };

/** A class that generated code cannot name is known by its public fields. */
function testable(writer: Writer, leaf: Unfolded): Unfolded {
  if (leaf.kind !== "object" || !leaf.class || writer.canName(leaf.class.declaration)) return leaf;
  return { ...leaf, class: undefined, mayHoldMore: true };
}

export function kindsOf(writer: Writer, type: Type): Kind[] {
  const errorClass = (part: Type): Code | undefined => {
    const input = writer.types.errorCompanionOf(part);
    return input && writer.types.isLocal(input.site.span) ? writer.errors.classOf(writer, input) : undefined;
  };
  const parts = errorClass(type) ? [type] : partsOf(type, (part) => Boolean(errorClass(part)));
  return parts.flatMap((part): Kind[] => {
    const own = errorClass(part);
    return own
      ? [{ kind: "error", class: own }]
      : leavesOf(constraintOf(part) ?? part).map((leaf) => testable(writer, leaf));
  });
}

export const isRequired = ({ optional, access }: Member): boolean =>
  !optional && access !== "private" && access !== "rest";

function tupleTest(writer: Writer, code: Code, members: Member[]): Code {
  const required = members.filter(isRequired);
  const isOpen = members.at(-1)?.access === "rest";
  const length =
    required.length === members.length
      ? [js`=== ${members.length}`]
      : [js`>= ${required.length}`, ...(isOpen ? [] : [js`<= ${members.length}`])];
  const items = required.map((member) => {
    const kinds = kindsOf(writer, member.type());
    return anyOf(
      kinds.map((kind) =>
        kind.kind === "tuple"
          ? js`Array.isArray(${code}[${Number(member.name)}])`
          : testOf(writer, js`${code}[${Number(member.name)}]`, kind),
      ),
    );
  });
  return allOf([js`Array.isArray(${code})`, ...length.map((test) => js`${code}.length ${test}`), ...items]);
}

/** A run-time test for a kind, as far as one can be made without comparing it to others. */
export function testOf(writer: Writer, code: Code, kind: Kind, rivals: readonly Kind[] = []): Code {
  switch (kind.kind) {
    case "literal":
      return js`${code} === ${literalCode(writer, kind)}`;
    case "primitive":
      return js`typeof ${code} === ${kind.name}`;
    case "function":
      return js`typeof ${code} === "function"`;
    case "tuple":
      return tupleTest(writer, code, kind.members);
    case "array":
      return kind.typedArray ? js`${code} instanceof ${identifier(kind.typedArray)}` : js`Array.isArray(${code})`;
    case "map":
    case "set":
      return js`${code} instanceof ${kind.kind === "map" ? js`Map` : js`Set`}`;
    case "error":
      return js`${code} instanceof ${kind.class}`;
    case "instance":
      return builtInOf(kind)!.test?.(code) ?? js`${code} instanceof ${qualifiedName(kind.name)}`;
    case "with": {
      const others = rivals.flatMap((rival) =>
        rival.kind === "with" && rival !== kind ? [writer.outer(rival.owner)] : [],
      );
      return js`$belongsTo(${js.join([code, writer.outer(kind.owner), ...others])})`;
    }
    case "object":
      if (kind.class) return js`${code} instanceof ${writer.declared(kind.class.declaration)}`;
      return kind.builtIn ? testOf(writer, code, unfold(kind.builtIn)) : js`$isObject(${code})`;
    case "record":
      return js`$isObject(${code})`;
    default:
      return TRUE;
  }
}
