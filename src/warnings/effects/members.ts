import type { Attributes } from "../../syntax/attributes/store";
import { schemaOf } from "../../syntax/attributes/schema";
import { unique } from "../../collections";
import { reaches } from "../../types/model/components";
import type { Field, Shape, Variant } from "../../types/shapes/shape";
import type { DeriveInput } from "../../types/inputs/derive-inputs";
import { primitivesOf } from "../../types/model/unfold";
import { snakeCase } from "../../names";
import type { Span } from "../../source";
import type { Review } from "../review";
import type { Verdicts } from "./verdicts";

/** The attributes of a variant that a union inside another does not hand on to its members. */
const OF_ONE_VARIANT =
  /^(default|from|is_variant|unwrap|try_(unwrap|from|into)|(partial_)?eq|ord|hash|debug|error|from_str)$/;
const COMPARING = ["eq", "partial_eq", "ord", "hash"];
const NO_FIELDS = {
  why: "it leaves out the fields, and there are none",
  fix: "Remove it. A variant's name always counts.",
};

/** Where `@attribute(option)` is written, without reading an attribute that no derive has asked for. */
function written(attributes: Attributes, attribute: string, option: string): Span | undefined {
  return attributes.settings
    .find(([name, { options }]) => name === attribute && options.has(option))?.[1]
    .options.get(option);
}

function judgeNestedUnion(verdicts: Verdicts, attributes: Attributes): void {
  for (const [attribute, { options }] of attributes.settings.filter(([name]) => OF_ONE_VARIANT.test(name))) {
    for (const [option, span] of options) {
      const isHandedOn =
        schemaOf(attribute)[option]?.includes("union") || (attribute === "from_str" && option === "skip");
      const reason = {
        why: "it is on a union inside another, not on one variant",
        fix: "Put it on each member of that union.",
      };
      if (!isHandedOn && option !== "override") verdicts.judge(span, false, reason);
    }
  }
}

function judgeField(verdicts: Verdicts, shape: Shape, variant: Variant, field: Field): void {
  const { attributes, declared } = field;
  const on = { shape, field };
  const kinds = attributes.get("repr") && primitivesOf(declared);
  if (kinds)
    verdicts.judge(attributes.get("repr")!.span, kinds.has("number") || kinds.has("bigint"), {
      why: "the field holds no number",
      on,
    });
  const owners = attributes.get("with")?.owners ?? [];
  for (const owner of owners.slice(1)) {
    const isApplied = reaches(declared, (part) => part.kind === "with" && part.owner === owner);
    verdicts.judge(owner.span, isApplied, { why: "no part of the field's type is left for it", on });
  }
  const isSkipped = [attributes, variant.attributes].some((each) =>
    ["eq", "partial_eq", "ord"].some((name) => written(each, name, "skip")),
  );
  verdicts.judge(written(attributes, "ord", "reverse"), !isSkipped, {
    why: "the field is skipped, and so never compared",
    on,
  });
}

function judgeVariant(verdicts: Verdicts, shape: Shape, variant: Variant): void {
  const { attributes, fields, isWhole, form } = variant;
  if (attributes.settings.length > 0 && form !== "newtype") {
    for (const attribute of COMPARING)
      verdicts.judge(written(attributes, attribute, "skip"), fields.length > 0 || !isWhole, NO_FIELDS);
  }
  const isListed =
    fields.length > 0 || !isWhole || form === "newtype" || variant.unions.some((union) => union.get("debug"));
  verdicts.judge(attributes.option("debug", "skip"), isListed, NO_FIELDS);
  const annotated = fields.filter((field) => field.attributes.settings.length > 0);
  for (const field of annotated) judgeField(verdicts, shape, variant, field);
  for (const each of [attributes, ...annotated.map((field) => field.attributes)]) {
    const reason = { why: "`intoMut` gives the fields as they are", fix: "List the type in `@into(…)`, or remove it." };
    for (const { span } of each.get("into_mut")?.types ?? []) verdicts.judge(span, false, reason);
  }
}

function judgeErrorMakers(verdicts: Verdicts, { shape, site }: DeriveInput): void {
  const layers = unique([shape.attributes, ...shape.variants.flatMap(({ unions }) => unions)]);
  for (const { name } of site.derives.filter((each) => /^(FromStr|TryInto)$/.test(each.name))) {
    const reason = { why: "the outermost type makes the error", fix: "Move it there." };
    for (const attributes of layers)
      verdicts.judge(attributes.option(snakeCase(name), "error"), attributes === shape.attributes, reason);
  }
}

/** Default builds one variant. FromStr and Deserialize would use the defaults of the others. */
function judgeDefaults({ inputs }: Review, verdicts: Verdicts): void {
  const lists = (derive: RegExp) => inputs.filter(({ site }) => site.derives.some(({ name }) => derive.test(name)));
  if (lists(/^(FromStr|Deserialize|JsonSchema)$/).length > 0) return;
  for (const { shape } of lists(/^Default$/)) {
    for (const variant of shape.variants) {
      const isBuilt = shape.variants.length === 1 || variant.attributes.get("default") !== undefined;
      const fix = "Remove it, or mark this variant `@default`.";
      for (const field of variant.fields)
        verdicts.judge(field.attributes.option("default", "<expression>"), isBuilt, {
          why: "another variant is the default",
          fix,
          on: { shape, field },
        });
    }
  }
}

/** The attributes that choose, skip or describe a variant or field. */
export function judgeMembers(review: Review, verdicts: Verdicts): void {
  for (const input of review.inputs) {
    const { shape } = input;
    judgeErrorMakers(verdicts, input);
    for (const variant of shape.variants) judgeVariant(verdicts, shape, variant);
    for (const attributes of unique(shape.variants.flatMap(({ unions }) => unions.slice(0, -1))))
      judgeNestedUnion(verdicts, attributes);
  }
  judgeDefaults(review, verdicts);
}
