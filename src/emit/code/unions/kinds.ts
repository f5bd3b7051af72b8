import { identifier, js, qualifiedName, TRUE, type Code } from "../../../code";
import { builtInOf } from "../../../built-ins";
import { constraintOf, leavesOf, partsOf, unfold } from "../../../types";
import type { DeriveInput, Member, Type, Unfolded } from "../../../types";
import { literalCode } from "../values/access";
import type { DeriveContext } from "../context";
import { allOf, anyOf } from "../expressions";
import type { Writer } from "../writer";

/** One kind of value that a type admits. A union that derives Error is one kind: the instances of its error class. */
export type Kind = Unfolded | { kind: "error"; input: DeriveInput };

/** A class that generated code cannot name is known by its public fields. */
function testable(context: DeriveContext, leaf: Unfolded): Unfolded {
  if (leaf.kind !== "object" || !leaf.class || context.canName(leaf.class.declaration)) return leaf;
  return { ...leaf, class: undefined, mayHoldMore: true };
}

export function kindsOf(context: DeriveContext, type: Type): Kind[] {
  const errorKind = (part: Type): Kind | undefined => {
    const input = context.types.errorCompanionOf(part);
    return input && context.types.isLocal(input.site.span) ? { kind: "error", input } : undefined;
  };
  const parts = errorKind(type) ? [type] : partsOf(type, (part) => errorKind(part) !== undefined);
  return parts.flatMap(
    (part) => errorKind(part) ?? leavesOf(constraintOf(part) ?? part).map((leaf) => testable(context, leaf)),
  );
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
    const item = js`${code}[${Number(member.name)}]`;
    // A tuple may contain itself, so a nested one is not entered.
    const test = (kind: Kind): Code =>
      kind.kind === "tuple" ? js`Array.isArray(${item})` : testOf(writer, item, kind);
    return anyOf(kindsOf(writer, member.type()).map(test));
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
      return js`${code} instanceof ${writer.errors.classOf(writer, kind.input)}`;
    case "instance":
      return builtInOf(kind)!.test?.(code) ?? js`${code} instanceof ${qualifiedName(kind.name)}`;
    case "with": {
      const others = rivals.flatMap((rival) =>
        rival.kind === "with" && rival !== kind ? [writer.names.expression(rival.owner)] : [],
      );
      return js`$belongsTo(${js.join([code, writer.names.expression(kind.owner), ...others])})`;
    }
    case "object":
      if (kind.class) return js`${code} instanceof ${writer.names.declaration(kind.class.declaration)}`;
      return kind.builtIn ? testOf(writer, code, unfold(kind.builtIn)) : js`$isObject(${code})`;
    case "record":
      return js`$isObject(${code})`;
    default:
      return TRUE;
  }
}
