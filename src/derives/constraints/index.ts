import type * as t from "@babel/types";
import { commentsOf, type Comment } from "../../syntax/attributes";
import { firstClash, unique } from "../../collections";
import { didYouMean, fail, messages } from "../../diagnostics";
import { describe, fits, isNullish, leavesOf, namesOf, typeOfValue, unfold } from "../../types";
import type { Field, Intersection, MovedMember, Named, Narrowed, ObjectType, Type, Unfolded } from "../../types";
import { excerptOf } from "../../source";
import { breaks, labelOf, refuseUnmeetable } from "./bounds";
import { SUBJECTS, type Constraint, type ValueKind } from "./constraint";
import { writtenConstant, type ConstantDefault } from "../default/constants";
import { parseConstraints } from "./parse";

const ANY_KIND: ValueKind[] = [...SUBJECTS.validate, "absent"];
const SUBJECT_NAMES: Partial<Record<ValueKind, string>> = {
  number: "a number or bigint",
  string: "a string",
  array: "an array or set",
};

function kindsOfLeaf(leaf: Unfolded): ValueKind[] {
  if (leaf.kind === "unknown" || leaf.kind === "with") return ANY_KIND;
  if (leaf.kind === "literal" && leaf.member?.computed) return ["number", "string"];
  if (isNullish(leaf)) return ["absent"];
  if (leaf.kind === "tuple") return ["array"];
  const name = leaf.kind === "primitive" ? leaf.name : leaf.kind === "literal" ? typeOfValue(leaf.value) : leaf.kind;
  return [ANY_KIND.find((kind) => kind === name) ?? "other"];
}

export function valueKindsOf(type: Type): Set<ValueKind> {
  return new Set(leavesOf(type).flatMap(kindsOfLeaf));
}

function suits({ tag }: Constraint, type: Type): boolean {
  const kinds = valueKindsOf(type);
  return SUBJECTS[tag].some((kind) => kinds.has(kind));
}

function refuseUnsuited(constraint: Constraint, type: Type): never {
  const { tag, span } = constraint;
  const counterpart = /Length$/.test(tag) ? tag.replace("Length", "Items") : tag.replace("Items", "Length");
  const inner = unfold(type);
  let fix = "Remove it, or change the type.";
  if ("item" in inner && suits(constraint, inner.item))
    fix = "To check each item, put it on an alias of the item's type.";
  if (counterpart in SUBJECTS && suits({ ...constraint, tag: counterpart } as Constraint, type))
    fix = `Write \`@${counterpart}\`.`;
  const subject = tag === "validate" ? "a value" : SUBJECT_NAMES[SUBJECTS[tag][0]!]!;
  fail(span, messages.unsuitedConstraint(tag, subject, describe(inner), fix));
}

function checkPath(constraint: Constraint, type: Type): void {
  if (constraint.tag !== "validate" || !constraint.path) return;
  const { name, span } = constraint.path;
  const fields = leavesOf(type).flatMap((leaf) => (leaf.kind === "object" ? leaf.members.map(({ name }) => name) : []));
  if (fields.includes(name)) return;
  const fix = fields.length > 0 ? didYouMean(name, unique(fields), "Its fields are") : "Remove `path`.";
  fail(span, messages.unknownPath(name, describe(type), fix));
}

/** The constraints that some comments put on a type. In an installed package, one that does not suit it is prose. */
export function constraintsIn(comments: readonly Comment[], type: Type): Constraint[] {
  return comments.flatMap((comment) => {
    const written = parseConstraints(comment);
    const unsuited = written.filter((each) => !suits(each, type));
    if (comment.file.isInstalled) return written.filter((each) => !unsuited.includes(each));
    if (unsuited[0]) refuseUnsuited(unsuited[0], type);
    const single = written.filter(({ tag }) => tag !== "validate" && tag !== "pattern");
    const [first, again] = firstClash(single, ({ tag }) => tag) ?? [];
    if (again) {
      const earlier = { span: first!.span, label: "first given here" };
      fail(again.span, messages.repeatedOption(`\`@${again.tag}\``, "Remove one."), earlier);
    }
    for (const each of written) checkPath(each, type);
    return written;
  });
}

/** Whether an object has all fields of a type that it took some from. `extends` takes them all, but `Pick` may not. */
function hasAllOf({ members }: ObjectType, holder: Named): boolean {
  const whole = unfold(holder);
  const own = new Map(members.map((member) => [member.name, member]));
  return (
    whole.kind === "object" &&
    whole.members.every(({ name, optional, type }) => {
      const member = own.get(name);
      return member && (optional || !member.optional) && (member.type === type || fits(member.type(), type()));
    })
  );
}

export function commentsOn(nodes: readonly t.Node[]): Comment[] {
  return nodes.flatMap((node) => commentsOf(node) ?? []);
}

function ownComments({ declaration }: Named): Comment[] {
  return commentsOn(declaration.annotated);
}

/** The declarations that every value of a type is a value of: its aliases, its parents and the operands of `&`. */
function declarationsOf(type: Type): Named[] {
  const inner: Unfolded & Intersection = unfold(type);
  const operands = inner.operands?.flatMap(declarationsOf) ?? [];
  if (inner.kind !== "object") return unique([...operands, ...namesOf(type).toReversed()]);
  const holders = unique(inner.members.flatMap((member: MovedMember) => member.holders ?? []));
  const mayConstrain = (holder: Named): boolean => ownComments(holder).some(({ text }) => text.includes("@validate"));
  const parents = holders.filter((holder) => mayConstrain(holder) && hasAllOf(inner, holder));
  return unique([...parents, ...operands, ...namesOf(type).toReversed()]);
}

/** The comments of the unions that a type is a part of, as `NonNullable<Bio>` is of `Bio`. */
function narrowedComments(type: Type): Comment[] {
  const { narrowedFrom = [], operands = [] }: Narrowed & Intersection = unfold(type);
  return [...commentsOn(narrowedFrom), ...operands.flatMap(narrowedComments)];
}

/** The comments whose constraints hold for every value of a type. */
export function commentsOfType(type: Type): Comment[] {
  return [...narrowedComments(type), ...declarationsOf(type).flatMap(ownComments)];
}

/** What the aliases and parents of a type demand of it, the innermost first. `type` must be resolved. */
export function typeConstraints(type: Type): Constraint[] {
  const ofUnions = narrowedComments(type)
    .flatMap(parseConstraints)
    .filter((each) => suits(each, type));
  const declared = declarationsOf(type).flatMap((named) => constraintsIn(ownComments(named), named));
  const constraints = [...ofUnions, ...declared];
  if (constraints.length > 1) refuseUnmeetable(constraints, valueKindsOf(type));
  return constraints;
}

export function refuseBrokenDefault(given: ConstantDefault, constraints: readonly Constraint[]): void {
  const broken = constraints.find((each) => breaks(given.value, each));
  if (!broken || given.span.file.isInstalled) return;
  const about = messages.defaultOutOfBounds(given.text ?? excerptOf(given.span), labelOf(broken));
  fail(given.span, about, { span: broken.span, label: "the constraint" });
}

/** What a field's own comments demand, beyond `typeConstraints`. `type` is the field's declared type, resolved. */
export function fieldConstraints(field: Field, type: Type): Constraint[] {
  // The comments of a type that is its own only field are those of its alias.
  if (field.access === "self") return [];
  const own = constraintsIn(field.attributes.comments, type);
  const all = [...typeConstraints(type), ...own];
  if (all.length === 0) return own;
  refuseUnmeetable(all, valueKindsOf(type));
  const written = writtenConstant(field);
  if (written) refuseBrokenDefault(written, all);
  return own;
}
