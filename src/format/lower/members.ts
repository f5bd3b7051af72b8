// The functions that print a whole type, and the calls of them.
import { js, type Code } from "../../code";
import { byBranch, computed, type DeriveContext, type Member, type Text, type Writer } from "../../emit/code";
import { fieldsOf, type Shape, type Target, type Variant } from "../../types";
import { checkedFormat, planSeparateMembers } from "../bind/shape";
import type { Request } from "../bind/variant";
import type { BoundVariant } from "../bindings";
import { formatterNamed, formatterOf, memberNamesOf, type Formatter } from "../formatter";
import { specKey } from "../template";
import { padded } from "./numbers";
import { parameterised, type CodeSpec } from "./printed";

function bodyCode(writer: Writer, formatter: Formatter, shape: Shape, spec: CodeSpec): Code {
  if (shape.variants.length > 0) return formatter.body(writer, shape, spec);
  return js`throw new TypeError("A type with no variants has no values");`;
}

/** One of the members that a formatting derive gives. */
export function formatMember(context: DeriveContext, shape: Shape, derive: string, isAlternate = false): Member {
  const formatter = formatterNamed(context, derive);
  const { name, method } = memberNamesOf(formatter, isAlternate);
  const alternate = isAlternate && formatter.alternate?.differs(context, shape);
  return {
    name,
    method,
    parameters: ["value"],
    key: memberNamesOf(formatter, alternate).name,
    usesState: formatter.usesState?.(shape),
    body: (writer) => bodyCode(writer, formatter, shape, { type: formatter.formatType, alternate }),
  };
}

/** The text of a value whose type has a format. Flags that pass through to its fields need a function of their own. */
export function shapeText(writer: Writer, target: Target, code: Code, outer: CodeSpec): Text {
  const { shape, input } = target;
  const formatter = formatterOf(writer, outer);
  const needsMethod = input?.site.kind === "class" && fieldsOf(shape).some(({ access }) => access === "private");
  const fieldSpec = needsMethod ? undefined : formatter.fieldSpec(writer, shape, outer);
  if (!fieldSpec) {
    const member = formatMember(writer, shape, formatter.name, outer.alternate);
    return padded(computed(writer.call(target, member, [code])), outer);
  }
  const { spec, parameters, args } = parameterised(code, fieldSpec);
  const key = `${memberNamesOf(formatter, spec.alternate).name} ${specKey(spec)}`;
  const routine = writer.routine(shape, key, parameters, (inner) => bodyCode(inner, formatter, shape, spec));
  const text = computed(js`${routine}(${args})`);
  return spec.width ? text : padded(text, outer);
}

/** `write`'s statements for a variant's format, or for that of each member that shares its tag, where those differ. */
export function byFormat(
  writer: Writer,
  shape: Shape,
  variant: Variant,
  { derive, alternate }: Request,
  write: (format: BoundVariant) => Code,
): Code {
  const writeOne = (each: Variant): Code => {
    const isOutsideClass = each.class !== undefined && writer.position.insideClass !== each.class.node;
    return write(checkedFormat(writer, shape, each, { derive, alternate, isOutsideClass }));
  };
  const branches = planSeparateMembers(writer, variant, derive);
  return branches ? byBranch(writer, branches, writeOne) : writeOne(variant);
}
