import { js, propertyOf, type Code } from "../../code";
import { allOf, construct, returning, type DeriveContext, type Member, type Part, type Writer } from "../../emit/code";
import { bodyOf, derivesError, fits, memberKey, UNDEFINED } from "../../types";
import type { Field, Invocation, Variant } from "../../types";
import { requirePascalNames, titleOf, withValidShape } from "../shared/requirements";
import { fieldsSeenByTypes } from "../shared/selection";

function isGivenCode({ name, isPartial }: Field): Code {
  // An object inherits `toString` and its like, which would pass for a value that was given.
  if (name in Object.prototype) return js`$hasOwn(fields, ${name})`;
  return isPartial ? js`${name} in fields` : js`${propertyOf(js`fields`, name)} !== undefined`;
}

function fromObject(name: string, invocation: Invocation, variant: Variant): Member {
  const { fields, open, class: info } = variant;
  const keepsRest = open || (!variant.isWhole && !info && fields.length > 0);
  const defaults = new Set(info?.parameters.filter(({ hasDefault }) => hasDefault).map(({ field }) => field));
  const mayBeLeftOut = (field: Field): boolean => field.optional || field.initialised || defaults.has(memberKey(field));
  const parameters = fields.length === 0 && !open ? [] : [fields.every(mayBeLeftOut) ? "fields = {}" : "fields"];
  const body = (writer: Writer): Code => {
    const { seen: visible, seesMore } = fieldsSeenByTypes(writer, variant);
    const seen = new Set(visible);
    // The typings cannot tell a function field from a method, nor which fields of a class must be given.
    const isClassUntyped = info && (seesMore || seen.size < fields.length || fields.length !== info.parameters.length);
    const partFor = (field: Field): Part => {
      const code = propertyOf(js`fields`, field.name);
      if (mayBeLeftOut(field)) return { code, when: isGivenCode(field) };
      const isTyped = seen.has(field) && !isClassUntyped;
      if (isTyped || fits(UNDEFINED, field.type)) return code;
      return js`$required(${code}, ${`${titleOf(invocation.shape)}.${name} needs \`${field.name}\``})`;
    };
    const { shape, input } = invocation;
    const made = construct(writer, { shape }, variant, partFor, keepsRest ? js`fields` : undefined);
    const isRaised = input && derivesError(input) && !info;
    return isRaised ? writer.errors.returnRaised(writer, input, variant, made) : js`return ${made};`;
  };
  return { name, parameters, body };
}

/** Members that share a tag may be classes. The one to build is the fullest of those whose required fields are given. */
function fromAnyMember(name: string, invocation: Invocation, members: Variant[]): Member {
  const required = ({ fields }: Variant): Field[] => fields.filter((field) => !field.optional && !field.initialised);
  const ordered = members.toSorted((a, b) => required(b).length - required(a).length);
  const body = (writer: Writer): Code => {
    const choices = ordered.map((member) => {
      const statements = fromObject(name, invocation, member).body(writer);
      if (member === ordered.at(-1)) return statements;
      const isGiven = allOf(required(member).map((field) => js`${field.name} in fields`));
      return js`if (${isGiven}) { ${statements} }`;
    });
    return js.join(choices, "\n");
  };
  return { name, parameters: ["fields = {}"], body };
}

function constructorFor(name: string, invocation: Invocation, variant: Variant): Member {
  if (variant.members?.some((member) => member.class)) return fromAnyMember(name, invocation, variant.members);
  if (variant.form === "object") return fromObject(name, invocation, variant);
  const parameters = variant.fields.map(({ access }, index) => `${access === "rest" ? "..." : ""}field${index}`);
  return returning(name, parameters, (writer) =>
    construct(writer, invocation, variant, (_, index) => js`field${index}`),
  );
}

export function constructors(context: DeriveContext, invocation: Invocation): Member[] {
  const { shape, input } = withValidShape(invocation);
  const readAs = (kind: "record" | "union"): Invocation =>
    shape.kind === kind ? invocation : { ...invocation, shape: context.types.reread(invocation, kind) };
  const perVariant = (union: Invocation, variants: Variant[]): Member[] =>
    variants.map((variant) => constructorFor(variant.pascal, union, variant));
  if (shape.variants.length !== 1) {
    requirePascalNames(context, invocation, shape.variants);
    return perVariant(invocation, shape.variants);
  }
  // The typings cannot tell a lone tagged object from a union of one variant, so both get both kinds of constructor.
  const record = readAs("record");
  const union = input?.site.kind === "class" ? invocation : readAs("union");
  const variants = union.shape.kind === "union" ? union.shape.variants.filter(({ pascal }) => pascal) : [];
  return [constructorFor("new", record, bodyOf(record.shape)), ...perVariant(union, variants)];
}
