// A union with no tag may read the JSON of one member as an earlier member. `string | Date` reads every date as a string.
import { remember } from "../../../collections";
import { messages } from "../../../diagnostics";
import type { Span } from "../../../source";
import type { Site } from "../../../syntax";
import { literalKey, type Literal } from "../../../types";
import type { Review } from "../../../warnings";
import { isAnyString, isBigInt, jsonLiteral, membersOf, nestsContent, reachedFrom, takesFirst } from "../plan";
import type { EntriesPlan, FieldPlan, ListPlan, ObjectPlan, Plan, TuplePlan } from "../plan";
import { plansOf } from "../planner";

/**
 * What one plan makes of the JSON that another writes. It `misses` unless it is certain to take some. It `drops` a part
 * of the data, or `changes` it by reading all of it as another value.
 */
type Reading = "misses" | "keeps" | "drops" | "changes";

function isLossy(reading: Reading): boolean {
  return reading === "drops" || reading === "changes";
}

/** The reading of a value, given those of all its parts. */
function ofParts(readings: Reading[], isSameClass = true): Reading {
  const worst = (["misses", "drops", "changes"] as const).find((each) => readings.includes(each));
  return worst ?? (isSameClass ? "keeps" : "changes");
}

/** The worst that may happen to a value, given what happens to each member of its union. */
function ofMembers(readings: Reading[]): Reading {
  return (["changes", "drops", "keeps"] as const).find((each) => readings.includes(each)) ?? "misses";
}

function literalPlan(literal: Literal): Plan {
  return { kind: "literal", literal };
}

/** The members of a union, however deeply nested, or else the plan itself. */
function flatMembersOf(plan: Plan): Plan[] {
  if (plan.kind === "choice") return membersOf(plan).flatMap(flatMembersOf);
  if (plan.kind !== "tagged" || nestsContent(plan)) return [plan];
  return plan.cases.flatMap(({ content, names }) =>
    plan.tagging === "own" && content.kind === "unit" ? [literalPlan(names[0])] : flatMembersOf(content),
  );
}

type JsonProperty = Pick<FieldPlan, "plan" | "missing" | "keys"> & { name?: string };

function propertiesOf({ tag, fields }: ObjectPlan): JsonProperty[] {
  return tag ? [{ keys: [tag.key], plan: literalPlan(tag.name) }, ...fields] : fields;
}

function itemOf(index: Plan | undefined): Plan | undefined {
  return index?.kind === "dictionary" && isAnyString(index.key) ? index.item : undefined;
}

/** Whether a plan with no parts is certain to read some of what another writes, and gives the same value. */
function scalarKeeps(reader: Plan, written: Plan): boolean {
  const kind = written.kind === "literal" ? typeof jsonLiteral(written.literal).value : written.kind;
  if (reader.kind === "string" && reader.pattern)
    return written.kind === "string" && written.pattern?.source === reader.pattern.source;
  if (reader.kind === "number" && reader.repr) return written.kind === "number";
  if (reader.kind === "string" || reader.kind === "number" || reader.kind === "boolean") return kind === reader.kind;
  if (reader.kind === "bigint") return isBigInt(written);
  if (reader.kind === "builtIn") return written.kind === "builtIn" && written.type.name === reader.type.name;
  if (reader.kind === "literal")
    return written.kind === "literal" && literalKey(written.literal) === literalKey(reader.literal);
  return reader.kind === "any" && !reader.only;
}

class Comparer {
  private readonly known = new Map<Plan, Map<Plan, Reading>>();

  reading(reader: Plan, written: Plan): Reading {
    if (reader === written) return "keeps";
    const known = remember(this.known, reader, () => new Map());
    if (!known.has(written)) {
      // This ends the search through a recursive type, whose other parts then decide.
      known.set(written, "keeps");
      const readers = flatMembersOf(reader);
      const byFirstFit = (member: Plan): Reading =>
        readers.map((each) => this.ofNonUnions(each, member)).find((each) => each !== "misses") ?? "misses";
      known.set(written, ofMembers(flatMembersOf(written).map(byFirstFit)));
    }
    return known.get(written)!;
  }

  private ofNonUnions(reader: Plan, written: Plan): Reading {
    if (reader === written) return "keeps";
    if (reader.kind === "wrapper" || written.kind === "wrapper") {
      const unwrapped = (plan: Plan): Plan => (plan.kind === "wrapper" ? plan.fields[0]!.plan : plan);
      return this.reading(unwrapped(reader), unwrapped(written)) === "misses" ? "misses" : "changes";
    }
    if (reader.kind === "list") return this.ofList(reader, written);
    if (reader.kind === "dictionary") return this.ofDictionary(reader, written);
    if (reader.kind === "tuple" && written.kind === "tuple") return this.ofTuples(reader, written);
    if (reader.kind === "object" && written.kind === "object") return this.ofObjects(reader, written);
    if (reader.kind === "object" && written.kind === "dictionary") {
      const acceptsAnyObject =
        !reader.closed && !reader.index && !reader.error && propertiesOf(reader).every(({ missing }) => missing);
      return acceptsAnyObject ? "drops" : "misses";
    }
    if (isAnyString(reader) && (isBigInt(written) || written.kind === "builtIn" || written.kind === "text"))
      return "changes";
    if (reader.kind === "bigint" && written.kind === "number") return "changes";
    return scalarKeeps(reader, written) ? "keeps" : "misses";
  }

  private ofList(reader: ListPlan, written: Plan): Reading {
    if (written.kind === "list")
      return ofParts([this.reading(reader.item, written.item)], reader.class === written.class);
    if (written.kind !== "tuple") return "misses";
    const items = [...written.fields.map(({ plan }) => plan), ...(written.tag ? [literalPlan(written.tag)] : [])];
    const readings = items.map((item) => this.reading(reader.item, item));
    return ofParts(readings, reader.class === "Array");
  }

  private ofDictionary({ key, item, isMap }: EntriesPlan, written: Plan): Reading {
    if (!isAnyString(key)) return "misses";
    if (written.kind === "dictionary") return ofParts([this.reading(item, written.item)], isMap === written.isMap);
    if (written.kind !== "object") return "misses";
    const readings = propertiesOf(written).map(({ plan }) => this.reading(item, plan));
    return ofParts(readings, !isMap && !written.variant.class);
  }

  private ofTuples(reader: TuplePlan, written: TuplePlan): Reading {
    if (reader.fields.length !== written.fields.length || reader.tag?.value !== written.tag?.value) return "misses";
    return ofParts(reader.fields.map(({ plan }, index) => this.reading(plan, written.fields[index]!.plan)));
  }

  private ofObjects(reader: ObjectPlan, written: ObjectPlan): Reading {
    if ([reader, written].some(({ error, fields }) => error || fields.some(({ flatten }) => flatten))) return "misses";
    const [expected, given] = [propertiesOf(reader), propertiesOf(written)];
    const isGiven = (property: JsonProperty): boolean => given.some(({ keys }) => property.keys.includes(keys[0]));
    if (expected.some((property) => !property.missing && !isGiven(property))) return "misses";
    const readings = given.map((property): Reading => {
      const field = expected.find(({ keys }) => keys.includes(property.keys[0]));
      const plan = field?.plan ?? itemOf(reader.index);
      const isNever = flatMembersOf(property.plan).length === 0;
      const reading = plan ? this.reading(plan, property.plan) : reader.closed || isNever ? "misses" : "drops";
      if (reading === "misses" && property.missing === "undefined" && (!field || field.missing)) return "keeps";
      return reading === "keeps" && field && field.name !== property.name ? "changes" : reading;
    });
    if (written.index && !reader.index && !reader.closed) readings.push("drops");
    const [one, other] = [reader.variant, written.variant];
    return ofParts(readings, one.class?.node === other.class?.node && one.tag?.value === other.tag?.value);
  }
}

function fixFor(comparer: Comparer, earlier: Plan, later: Plan): string {
  if (!isLossy(comparer.reading(later, earlier))) return "Move it before that member.";
  const closed = earlier.kind === "object" && !earlier.index && { ...earlier, closed: earlier.variant.span };
  if (closed && !isLossy(comparer.reading(closed, later))) return "Put `@serde(deny_unknown_fields)` on the union.";
  return 'Make each an object with a tag of its own, such as `kind: "a"`.';
}

function swallows(comparer: Comparer, union: Plan, earlier: Plan, later: Plan): boolean {
  // A number goes to a member that is one, wherever that stands.
  if (isBigInt(earlier) && later.kind === "number") return false;
  // Unless the first member that fits wins, one that drops data loses to the later one, which keeps it.
  const reading = comparer.reading(earlier, later);
  return reading === "changes" || (reading === "drops" && takesFirst(union));
}

function locatedMembersOf(union: Plan): { plan: Plan; span?: Span }[] {
  if (union.kind === "choice") return union.members;
  const cases = union.kind === "tagged" && union.tagging === "untagged" ? union.cases : [];
  return cases.map(({ content, variant }) => ({ plan: content, span: variant.span }));
}

/** Comparing each member with each other takes too long for a union of more. */
const MOST_MEMBERS = 200;

function checkUnion(review: Review, comparer: Comparer, site: Site, union: Plan): void {
  const members = locatedMembersOf(union).slice(0, MOST_MEMBERS);
  members.forEach((later, index) => {
    const earlier = members.slice(0, index).find(({ plan }) => swallows(comparer, union, plan, later.plan));
    if (!earlier?.span || !later.span) return;
    const about = messages.swallowedMember(fixFor(comparer, earlier.plan, later.plan));
    review.warnFor(site, later.span, about, { span: earlier.span, label: "the earlier member" });
  });
}

export function checkSwallowedMembers(review: Review): void {
  for (const [site, root] of plansOf(review.types).deserialized) {
    const comparer = new Comparer();
    for (const plan of reachedFrom(root)) checkUnion(review, comparer, site, plan);
  }
}
