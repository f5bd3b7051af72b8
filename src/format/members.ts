import { js, Code } from "../code";
import { byVariant } from "../emit/code/access";
import type { Member } from "../emit/code/member";
import { byMember } from "../emit/code/shared-tags";
import { computed, textCode, type Text } from "../emit/code/text";
import type { Writer } from "../emit/code/writer";
import { remember } from "../collections";
import { messages } from "../diagnostics/catalogue";
import { fail } from "../diagnostics/problems";
import { descendsFromError } from "../types/from-syntax/classes";
import { reaches } from "../types/model/components";
import { mayCycle } from "../types/model/cycles";
import { fieldsOf, layersOf, type Shape, type Variant } from "../types/shapes/shape";
import type { Target } from "../types/inputs/derive-inputs";
import type { Type } from "../types/model/type";
import { primitivesOf, unfold } from "../types/model/unfold";
import { snakeCase } from "../names";
import type { BoundVariant } from "./bindings";
import { debugBody, hasLeafFlags, leafSpec } from "./debug";
import { asksForDocs } from "./docs";
import { bindVariant, separateMembers, type Request } from "./layout";
import { padded } from "./numbers";
import { lower, memberNames, show } from "./show";
import {
  bareSlot,
  deriveOf,
  FORMAT_TYPE_OF,
  hasFlags,
  parameterised,
  slotsOf,
  type Flags,
  type Operand,
  type Slot,
  type Template,
} from "./template";

const annotated = new WeakMap<Shape, Map<string, boolean>>();

function hasAttribute(shape: Shape, derive: string): boolean {
  const attribute = snakeCase(derive);
  return remember(
    remember(annotated, shape, () => new Map()),
    derive,
    () => {
      const attributes = [
        shape.attributes,
        ...shape.variants.flatMap(layersOf),
        ...fieldsOf(shape).map((field) => field.attributes),
      ];
      return attributes.some((each) => {
        const options = [...(each.get(attribute)?.options.keys() ?? [])];
        return options.some((option) => option !== "separator") || (derive === "Display" && asksForDocs(each));
      });
    },
  );
}

/** Whether printing this type by what it is at run time would lose an attribute, at any depth. */
export function isAnnotated(writer: Writer, type: Type, derive: string): boolean {
  return reaches(type, (each) => {
    const isDeclared = each.kind === "named" || each.kind === "object";
    return isDeclared && hasAttribute(writer.types.shapeOf(each, writer.site.span), derive);
  });
}

/** The type whose format prints a value: one that has the derive, or attributes for it. */
export function formatTargetOf(
  writer: Writer,
  { type, span }: Pick<Operand, "type" | "span">,
  derive: string,
): Target | undefined {
  const { types } = writer;
  const { derives } = writer.derives.dependenciesOf(derive);
  const invocation = types.invocationFor(type, derives);
  if (invocation) return invocation;
  const inner = unfold(type);
  const isDeclared = type.kind === "named" ? !["unknown", "function"].includes(inner.kind) : inner.kind === "union";
  if (!isDeclared) return undefined;
  const shape = types.shapeOf(type, span);
  if (
    hasAttribute(shape, derive) &&
    (type.kind === "named" || shape.kind === "union") &&
    !types.inherited(type, derives)
  ) {
    return shape.kind !== "untagged" || shape.attributes.get(snakeCase(derive)) ? { shape } : undefined;
  }
  const isTagged = shape.kind !== "untagged" && type.kind === "named";
  return types.inherited(type, derives) ?? (derive === "Debug" && isTagged ? { shape } : undefined);
}

/** Refuses a format that prints `self` under its own derive, directly or through the formats of other derives. */
function refuseRecursion(
  writer: Writer,
  shape: Shape,
  variant: Variant,
  derive: string,
  template: Template,
  visited: string[],
): void {
  for (const piece of template) {
    if (typeof piece === "string") continue;
    if (piece.inner) refuseRecursion(writer, shape, variant, derive, piece.inner, visited);
    const next = deriveOf(piece.spec);
    if (!piece.operand.isSelf) continue;
    if (next === derive && next !== "Pointer") fail(piece.operand.span, messages.selfRecursion(derive));
    if (!visited.includes(next) && hasAttribute(shape, next)) {
      const further = bindVariant(writer, shape, variant, { derive: next, otherwise: () => [] }).template;
      refuseRecursion(writer, shape, variant, derive, further, [...visited, next]);
    }
  }
}

/** Binds and checks the format of a variant that the file prints or parses. */
export function checkedFormat(writer: Writer, shape: Shape, variant: Variant, request: Request): BoundVariant {
  const bound = bindVariant(writer, shape, variant, request);
  refuseRecursion(writer, shape, variant, request.derive, bound.template, []);
  writer.bindings.addVariant(bound);
  return bound;
}

/** When a value holds more than its fields, which a type with no format would otherwise leave out of its text. */
function holdsMore(writer: Writer, shape: Shape, variant: Variant): "always" | "if it has other keys" | undefined {
  const { builtIn, open, fields, tag, form } = variant;
  const hasContents = builtIn && !descendsFromError(shape.type) && !descendsFromError(builtIn);
  // The name of a variant with no fields stands for all of it, and the parent of a class is not part of its text.
  const mayHaveKeys = open && form === "object" && !variant.class && !builtIn && !(tag && fields.length === 0);
  if ((!hasContents && !mayHaveKeys) || writer.types.errorInputOf(shape.type)) return undefined;
  return hasContents ? "always" : "if it has other keys";
}

function hasOtherKeysCode({ tagField }: Shape, { tag, fields }: Variant): Code {
  const keys = [...(tag ? [tagField!] : []), ...fields.map(({ name }) => name)];
  return js`Object.keys(value).some((key) => !${keys}.includes(key))`;
}

function templateText(writer: Writer, variant: Variant, template: Template, spec: Flags): Text {
  const bare = bareSlot(template);
  if (!bare) return padded(lower(writer, template), spec);
  const hasAlt = spec.type === "" && layersOf(variant).some((attributes) => attributes.get("display")?.alt);
  return show(writer, bare.operand, { ...spec, type: bare.spec.type, alternate: spec.alternate && !hasAlt });
}

/** Whether printing a field may come back to the value that holds it. */
function mayPrintItself(shape: Shape, { form }: Variant, template: Template): boolean {
  const operands = slotsOf(template).map(({ operand }) => operand);
  if (form === "newtype" || operands.some(({ isSelf }) => isSelf)) return false;
  return operands.some(({ type }) => !primitivesOf(type) && reaches(type, (each) => each === shape.type));
}

/** Statements that print `value`, unless it is being printed already. A callback would halve the depth that fits the stack. */
export function guardedCode(statements: Code): Code {
  return js`if ($printing.includes(value)) return "[Circular]";\n$printing.push(value);\ntry { ${statements} } finally { $printing.pop(); }`;
}

function variantCode(writer: Writer, shape: Shape, variant: Variant, spec: Flags): Code {
  const derive = deriveOf(spec);
  const alternate = derive === "Display" && spec.alternate;
  const { template, isUnformatted } = checkedFormat(writer, shape, variant, { derive, alternate });
  const more = derive === "Display" && isUnformatted ? holdsMore(writer, shape, variant) : undefined;
  const whole = (): Code =>
    js`return ${textCode(padded(shapeText(writer, { shape }, js`value`, { type: "?" }), spec))};`;
  if (more === "always") return whole();
  const isItsOwnText = variant.form === "literal" && template.length === 1 && template[0] === variant.tag!.value;
  if (isItsOwnText && !spec.width) return js`return value;`;
  const own = js`return ${textCode(templateText(writer, variant, template, spec))};`;
  const guarded = mayPrintItself(shape, variant, template) ? guardedCode(own) : own;
  return more ? js`if (${hasOtherKeysCode(shape, variant)}) ${whole()}\n${guarded}` : guarded;
}

/** `write`'s statements for a variant, or for each of the members that share its tag where their formats differ. */
export function byFormat(writer: Writer, variant: Variant, derive: string, write: (variant: Variant) => Code): Code {
  const members = separateMembers(variant, derive);
  const code = members ? byMember(writer, members, write) : write(variant);
  if (code instanceof Code) return code;
  const [one, other] = code.clash.toSorted((a, b) => a.span.start - b.span.start);
  fail(other!.span, messages.indistinctFormats(variant.name, derive), { span: one!.span, label: "the other one" });
}

function body(writer: Writer, shape: Shape, spec: Flags): Code {
  if (shape.variants.length === 0) return js`throw new TypeError("A type with no variants has no values");`;
  const derive = deriveOf(spec);
  if (derive === "Debug") return debugBody(writer, shape, spec);
  const write = (variant: Variant): Code => variantCode(writer, shape, variant, spec);
  return byVariant(writer, shape, (variant) => byFormat(writer, variant, derive, write), unknownVariantText(shape));
}

/** A numeric enum also admits values that are none of its members, such as combined flags. */
export function unknownVariantText({ kind, variants }: Shape): Code | undefined {
  const isNumericEnum =
    kind === "union" &&
    variants.every(
      ({ form, tag }) => form === "literal" && tag!.member?.of.kind === "enum" && typeof tag!.value === "number",
    );
  return isNumericEnum ? js`return \`\${value}\`;` : undefined;
}

function bareSlots(writer: Writer, shape: Shape, derive: string): Slot[] {
  const variants = shape.variants.flatMap((variant) => separateMembers(variant, derive) ?? variant);
  return variants.flatMap((variant) => {
    const { layout } = variant.attributes.get(snakeCase(derive)) ?? {};
    // A format with fixed text is never bare, and most have some, so they are not bound just to find that out.
    if (layout?.kind === "format" && layout.call.format.pieces.some((piece) => typeof piece === "string" && piece))
      return [];
    const inside = writer.at({ insideClass: variant.class?.node });
    return writer.problems.attempt(() => bareSlot(bindVariant(inside, shape, variant, { derive }).template)) ?? [];
  });
}

const alternates = new WeakMap<Shape, boolean>();

/** Whether `{:#}` of this type can differ from `{}`. */
function hasAlternate(writer: Writer, shape: Shape, depth = 0): boolean {
  if (alternates.has(shape) || depth > 32) return alternates.get(shape) ?? true;
  alternates.set(shape, true);
  const differs =
    shape.variants.some((variant) => layersOf(variant).some((attributes) => attributes.get("display")?.alt)) ||
    bareSlots(writer, shape, "Display").some(({ operand, spec }) => {
      if (spec.type !== "") return true;
      const target = formatTargetOf(writer, operand, "Display");
      if (target) return Boolean(target.input?.site.kind === "class") || hasAlternate(writer, target.shape, depth + 1);
      return !primitivesOf(operand.type) || reaches(operand.type, (each) => each.kind === "named");
    });
  alternates.set(shape, differs);
  return differs;
}

/** One of the members that a formatting derive gives. */
export function formatMember(writer: Writer, shape: Shape, derive: string, alternate = false): Member {
  const [name, method] = memberNames(derive, alternate);
  const isFlat = (): boolean =>
    shape.variants.every(({ fields }) => fields.length === 0) && !hasAttribute(shape, "Debug");
  const isSame =
    alternate && (derive === "Display" ? !hasAlternate(writer, shape) : isFlat() && shape.kind === "union");
  const spec: Flags = { type: FORMAT_TYPE_OF[derive]!, alternate: alternate && !isSame };
  return {
    name,
    method,
    parameters: ["value"],
    key: isSame ? memberNames(derive)[0] : name,
    usesState: derive === "Debug" && mayCycle(shape.type),
    body: (inner) => body(inner, shape, spec),
  };
}

/** The text of a value whose type has a format. Flags that pass through to its fields need a function of their own. */
export function shapeText(writer: Writer, target: Target, code: Code, spec: Flags): Text {
  const { shape, input } = target;
  const derive = deriveOf(spec);
  const hasAlt = derive === "Display" || derive === "Debug";
  const isSealed = input?.site.kind === "class" && fieldsOf(shape).some(({ access }) => access === "private");
  const reachesInside =
    derive === "Debug"
      ? hasLeafFlags(spec)
      : hasFlags({ ...spec, alternate: spec.alternate && !hasAlt }) && bareSlots(writer, shape, derive).length > 0;
  if (isSealed || !reachesInside) {
    const member = formatMember(writer, shape, derive, hasAlt && spec.alternate);
    return padded(computed(writer.call(target, member, [code])), spec);
  }
  const { spec: own, key, parameters, args } = parameterised(derive === "Debug" ? leafSpec(spec) : spec);
  const routine = writer.routine(
    shape,
    `${memberNames(derive, spec.alternate)[0]} ${key}`,
    ["value", ...parameters],
    (inner) => body(inner, shape, own),
  );
  const text = computed(js`${routine}(${js.join([code, ...args])})`);
  return derive === "Debug" && !spec.zero ? padded(text, spec) : text;
}
