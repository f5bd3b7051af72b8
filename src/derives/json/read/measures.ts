// A measure counts the values in some data that a wire leaves out. A union compares its members by theirs.
import { js, keyCode, NOTHING, propertyOf, type Code } from "../../../code";
import { switchCode } from "../../../emit/code/access";
import type { Writer } from "../../../emit/code/writer";
import { casesByForm } from "../plan/cases";
import { claimOf } from "../plan/flattening";
import { jsonKindsOf, membersOfKind, peersOf, soleMemberOf } from "../plan/graph";
import type { Case, ObjectWire, Slot, TaggedWire, TupleWire, Wire } from "../plan/wire";
import { functionName } from "../routines";
import { labelsOf } from "./tagged";

/** The measure of each key, and of the other keys unless those are dropped. */
interface Outline {
  fields: [key: string, measure: Code][];
  others?: Code;
}

const KEEPS_ALL = js`0`;

function isOpaque(wire: Wire): boolean {
  if (wire.kind === "custom") return !wire.form;
  const isCompound = jsonKindsOf(wire).some((kind) => kind === "array" || kind === "object");
  return !isCompound || wire.kind === "any" || wire.kind === "unit" || wire.kind === "guard";
}

/** A function of `data` and `trials`, or 0 for a wire that leaves nothing out. */
export function measureOf(writer: Writer, wire: Wire): Code {
  if (wire.kind === "custom" && wire.form) return measureOf(writer, wire.form());
  if (isOpaque(wire) || ("item" in wire && isOpaque(wire.item))) return KEEPS_ALL;
  const inner = wire.kind === "wrapper" || "wire" in wire ? peersOf(wire)[0] : soleMemberOf(wire);
  if (inner) return measureOf(writer, inner);
  return writer.hoist(wire, "measure", functionName("measure", wire), (name) => {
    return js`function ${name}(data, trials) {\n${measureBody(writer, wire)}\n}`;
  });
}

function applied(measure: Code): Code {
  return measure.equals(KEEPS_ALL) ? measure : js`${measure}(data, trials)`;
}

function sumCode({ fields, others }: Outline): Code {
  const table = [...new Map(fields)].map(([key, measure]) => js`${keyCode(key)}: ${measure}`);
  return js`$droppedFrom(data, trials, { ${js.join(table)} }${others ? js`, ${others}` : NOTHING})`;
}

function claimedOutline(wire: Wire): Outline {
  const { keys, takesRest } = claimOf(wire)!;
  return { fields: keys.map((key) => [key, KEEPS_ALL]), others: takesRest ? KEEPS_ALL : undefined };
}

function slotOutline(writer: Writer, slot: Slot): Outline {
  if (slot.flatten) return outlineOf(writer, soleMemberOf(slot.wire) ?? slot.wire);
  const measure = measureOf(writer, slot.wire);
  return { fields: slot.keys.map((key) => [key, slot.nullIsMissing ? js`$droppingNull(${measure})` : measure]) };
}

function objectOutline(writer: Writer, wire: ObjectWire): Outline {
  const parts = wire.slots.map((slot) => slotOutline(writer, slot));
  if (wire.index) parts.push(outlineOf(writer, wire.index));
  return {
    fields: [claimedOutline(wire), ...parts].flatMap(({ fields }) => fields),
    others: parts.find(({ others }) => others)?.others,
  };
}

function tupleOutline(writer: Writer, { slots, tag }: TupleWire): Outline {
  const rest = slots.find(({ field }) => field.access === "rest");
  const elements = slots.filter((slot) => slot !== rest).map(({ wire }) => measureOf(writer, wire));
  return {
    fields: [...(tag ? [KEEPS_ALL] : []), ...elements].map((measure, index) => [String(index), measure]),
    others: rest?.wire.kind === "list" ? measureOf(writer, rest.wire.item) : KEEPS_ALL,
  };
}

function outlineOf(writer: Writer, wire: Wire): Outline {
  if (wire.kind === "object") return objectOutline(writer, wire);
  if (wire.kind === "tuple") return tupleOutline(writer, wire);
  if (!("item" in wire)) return claimedOutline(wire);
  const item = measureOf(writer, wire.item);
  if (wire.kind !== "pairs") return { fields: [], others: item };
  const pair = sumCode({ fields: [["1", item]], others: measureOf(writer, wire.key) });
  return { fields: [], others: js`(data) => ${pair}` };
}

/** What data with an unknown tag is compared with: the keys of any variant, or the tag alone if it is read as `other`. */
function unknownVariantOutline({ tagging, tagKey, contentKey, cases, other }: TaggedWire): Outline {
  const keys = tagging === "adjacent" ? [contentKey] : cases.flatMap(({ content }) => claimOf(content)?.keys ?? []);
  return { fields: [tagKey, ...(other ? [] : keys)].map((key) => [key, KEEPS_ALL]) };
}

function measureTagged(writer: Writer, wire: TaggedWire): Code {
  const { tagging, tagKey, contentKey, cases } = wire;
  const measureFor = ({ content }: Case): Code => measureOf(writer, content);
  if (tagging === "external") {
    const fields = cases.flatMap((each) =>
      each.names.map(({ value }): [string, Code] => [String(value), measureFor(each)]),
    );
    return js`return ${sumCode({ fields })};`;
  }
  const labelled = cases.flatMap((each) => {
    const measure = measureFor(each);
    const sum =
      tagging === "adjacent"
        ? sumCode({
            fields: [
              [tagKey, KEEPS_ALL],
              [contentKey, measure],
            ],
          })
        : applied(measure);
    return labelsOf(writer, each).map((label) => ({ label, body: js`return ${sum};` }));
  });
  const hasTuples = tagging === "own" && casesByForm(wire)[1].length > 0;
  const tag = js`${hasTuples ? js`Array.isArray(data) ? data[0] : ` : NOTHING}${propertyOf(js`data`, tagKey)}`;
  const unknown = js`return ${sumCode(unknownVariantOutline(wire))};`;
  return js`if (!$isObject(data)) return 0;\n${switchCode(tag, labelled, unknown)}`;
}

function measureChoice(writer: Writer, union: Wire): Code {
  const [array, object] = (["array", "object"] as const).map((kind) => {
    const [first, second] = membersOfKind(union, kind);
    return first && applied(second ? js`$droppedByUnion` : measureOf(writer, first));
  });
  return js`return ${array && object ? js`Array.isArray(data) ? ${array} : ${object}` : (array ?? object!)};`;
}

function measureBody(writer: Writer, wire: Wire): Code {
  if (wire.kind === "tagged" && wire.tagging !== "untagged") return measureTagged(writer, wire);
  if (wire.kind === "tagged" || wire.kind === "choice") return measureChoice(writer, wire);
  return js`return ${sumCode(outlineOf(writer, wire))};`;
}
