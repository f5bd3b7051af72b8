import { propertyOf, stringCode } from "../emit/code";
import { construct, type Part } from "../emit/construct";
import { returning, type Member } from "../emit/member";
import type { Writer } from "../emit/writer";
import { memberKey } from "../model/combine";
import { bodyOf, type Field, type Variant } from "../model/shape";
import type { Job } from "../model/subjects";
import { fits } from "../model/relate";
import { UNDEFINED } from "../model/type";
import { readable, requirePascalNames, titleOf } from "./requirements";

function fromObject(name: string, job: Job, variant: Variant): Member {
  const { fields, open, class: info } = variant;
  const defaults = new Set(info?.parameters.filter(({ hasDefault }) => hasDefault).map(({ field }) => field));
  const mayBeLeftOut = (field: Field): boolean => field.optional || field.initialised || defaults.has(memberKey(field));
  const parameters = fields.length === 0 && !open ? [] : [fields.every(mayBeLeftOut) ? "fields = {}" : "fields"];
  return returning(name, parameters, (writer) => {
    const partFor = (field: Field): Part => {
      // An object inherits `toString` and its like, which would pass for a value that was given.
      const code = propertyOf("fields", field.name);
      if (mayBeLeftOut(field) && field.name in Object.prototype) return { code, when: `$hasOwn(fields, ${stringCode(field.name)})` };
      if (mayBeLeftOut(field)) return { code, when: `${code} !== undefined` };
      // The typings cannot tell which fields of a class have an initialiser, nor see the private ones.
      const isUnchecked = info && fields.some((each) => each.initialised || each.hidden || each.access === "private");
      return isUnchecked && !fits(UNDEFINED, field.type) ? `$required(${code}, ${stringCode(`${titleOf(job.shape)}.${name} needs \`${field.name}\``)})` : code;
    };
    return construct(writer, job, variant, partFor, open ? "fields" : undefined);
  });
}

function constructorFor(name: string, job: Job, variant: Variant): Member {
  if (variant.form === "object") return fromObject(name, job, variant);
  const parameters = variant.fields.map(({ access }, index) => `${access === "rest" ? "..." : ""}field${index}`);
  return returning(name, parameters, (writer) => construct(writer, job, variant, (_, index) => `field${index}`));
}

export function constructors(writer: Writer, job: Job): Member[] {
  const isRecord = readable(job).shape.kind === "record";
  const own = isRecord ? [constructorFor("new", job, bodyOf(job.shape))] : [];
  const isPlain = !isRecord || (!bodyOf(job.shape).class && bodyOf(job.shape).form !== "newtype");
  const union = { ...job, shape: isRecord && isPlain ? writer.file.subjects.reread(job, "union") : job.shape };
  if (union.shape.kind !== "union") return own;
  const variants = isRecord ? union.shape.variants.filter(({ pascal }) => pascal) : union.shape.variants;
  if (!isRecord) requirePascalNames(writer, union, variants);
  return [...own, ...variants.map((variant) => constructorFor(variant.pascal, union, variant))];
}
