import { firstClash, remember } from "../../../collections";
import { messages } from "../../../diagnostics/catalogue";
import { abandon, fail, type Problems } from "../../../diagnostics/problems";
import type { Types } from "../../../types/inputs/types";
import { describe } from "../../../types/model/relate";
import type { Invocation } from "../../../types/inputs/derive-inputs";
import { overlapsFound } from "../overlaps";
import { listsValidate } from "../validated-types";
import { claimOf, claimOfSlot } from "./flattening";
import { endlessAmong, jsonKindsOf, peersOf, reachedFrom } from "./graph";
import { overlapsIn, type Overlap } from "./overlaps";
import { Planners, type Planner } from "./planner";
import type { ObjectWire, Purpose, Wire } from "./wire";

function checkFlattened(wire: ObjectWire): void {
  const flattened = wire.slots.filter((slot) => slot.flatten);
  for (const { flatten, wire: inner, field } of flattened) {
    if (claimOf(inner)) continue;
    const [option, fix] =
      field.access === "element" ? ["tag", 'Add `content = "…"`.'] : ["flatten", "Remove it, or change the type."];
    fail(flatten!, messages.unservedOption(option, `\`${describe(field.declared)}\` is not always an object`, fix));
  }
  const takers = flattened.filter((slot) => claimOfSlot(slot)!.takesRest);
  const surplus = takers[wire.index ? 0 : 1];
  if (surplus)
    fail(surplus.flatten!, messages.unservedOption("flatten", "the other keys are taken already", "Remove it."));
  if (wire.closed && claimOf(wire)!.takesRest)
    fail(wire.closed, messages.unservedOption("deny_unknown_fields", "this object takes every key", "Remove it."));
}

function checkKeys({ slots, tag, variant }: ObjectWire): void {
  const owners = [
    ...(tag ? [{ key: tag.key, span: variant.span }] : []),
    ...slots.flatMap((slot) => claimOfSlot(slot)!.keys.map((key) => ({ key, span: slot.field.span }))),
  ];
  const [first, second] = firstClash(owners, ({ key }) => key) ?? [];
  if (!first || !second) return;
  const what = first.key === tag?.key ? "properties, a field and the tag," : "fields";
  fail(second.span, messages.sameJsonName(JSON.stringify(second.key), what), { span: first.span, label: "the other" });
}

function checkWire(wire: Wire, invocation: Invocation): void {
  if (wire.kind === "object") {
    checkFlattened(wire);
    checkKeys(wire);
  }
  if (wire.kind === "dictionary" && jsonKindsOf(wire.key).every((kind) => kind !== "string" && kind !== "number")) {
    const { title = "the key", declaredAt = invocation.span } = wire.key;
    fail(declaredAt, messages.notJson("a key", title, "a key must be carried as a string or a number", false));
  }
}

/** What can be checked only once all the parts are known. */
function check(root: Wire, invocation: Invocation, problems: Problems): void {
  const wires = reachedFrom([root]);
  if ([...wires].some(({ kind }) => kind === "pending")) abandon();
  const circular = [...endlessAmong(wires, peersOf)].findLast(({ title }) => title);
  if (circular) fail(circular.declaredAt!, messages.carriedAsItself(circular.title!));
  problems.each([...wires], (wire) => checkWire(wire, invocation));
}

const overlaps = new WeakMap<Wire, Overlap[]>();

function overlapsOf(root: Wire): Overlap[] {
  return remember(overlaps, root, () => overlapsIn(reachedFrom([root])));
}

const planners = new WeakMap<Types, Planners>();

/** The planners that an expansion has used so far. */
export function usedPlanners(types: Types): Planner[] {
  return planners.get(types)?.all ?? [];
}

function plannersOf(types: Types, problems: Problems): Planners {
  return remember(planners, types, () => new Planners(types, problems));
}

/** How a derived type is carried. Writing code from the result finds no more fault with `@serde` options. */
export function plan(types: Types, problems: Problems, invocation: Invocation, purpose: Purpose): Wire {
  const site = invocation.input?.site;
  const isChecked = purpose !== "Serialize" && listsValidate(invocation.input);
  const root = plannersOf(types, problems).get(purpose, isChecked).root(invocation);
  check(root, invocation, problems);
  if (purpose === "Deserialize" && site)
    remember(overlapsFound, types, () => []).push(...overlapsOf(root).map((each) => ({ ...each, site })));
  return root;
}
