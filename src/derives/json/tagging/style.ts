import { literalCode, switchCode } from "../../../emit/code/access";
import { unitCode } from "../../../emit/code/construct";
import { anyOf, stringCode, type Code } from "../../../emit/code/expressions";
import type { Writer } from "../../../emit/code/writer";
import { unique } from "../../../collections";
import { isDeep, kindsOfName } from "../plan/graph";
import type { Case, TaggedWire } from "../plan/wire";
import { wantedNames } from "../read/checks";
import { guarded } from "../read/steps";
import type { Describer } from "../schema/describer";
import type { Schema } from "../schema/keywords";
import { writeCode } from "../write";

/** One way of telling the variants of a union apart in JSON. */
export interface Style {
  /** The statements of the function that reads the union. */
  read(writer: Writer, wire: TaggedWire): Code;
  /** The JSON of `value`, which is of this case. */
  write(writer: Writer, wire: TaggedWire, each: Case): Code;
  /** The schemas of which the data must fit one. */
  describe(describer: Describer, wire: TaggedWire): Schema[];
}

/** The kinds of name, besides those of the cases, that are read as the `other` variant. */
export function otherKinds({ other }: TaggedWire, cases: readonly Case[]): string[] {
  const kinds = other ? cases.flatMap(({ names }) => names.flatMap(kindsOfName)) : [];
  return unique(kinds.filter((kind) => kind === "string" || kind === "number"));
}

/** The statement that returns the one value of a case with no fields. */
export function returnUnit(writer: Writer, { content, variant }: Case): Code {
  const statement = `return ${unitCode(writer, "target" in content ? content.target : undefined!, variant)};`;
  return variant.class ? guarded(statement) : statement;
}

/** Statements that go by the name in `tag`, which the data has under `tagKey`, or is itself. Each must return. */
export function byName(
  writer: Writer,
  wire: TaggedWire,
  cases: readonly Case[],
  { tag, tagKey }: { tag: Code; tagKey?: Code },
  read: (each: Case) => Code,
): Code {
  const labelled = writer.problems.each(cases, (each) => {
    const body = read(each);
    return each.names.map((name) => ({ label: literalCode(writer, name), body }));
  });
  const wanted = stringCode(wantedNames(cases.map(({ names }) => names[0])));
  const refusal = tagKey
    ? `return $mismatchedTag(issues, ${wanted}, ${tag}, ${tagKey}, key);`
    : `return $mismatch(issues, ${wanted}, ${tag}, key);`;
  const tests = otherKinds(wire, cases).map((kind) => `typeof ${tag} === "${kind}"`);
  const other = tests.length > 0 ? `if (${anyOf(tests)}) ${returnUnit(writer, wire.other!)}\n` : "";
  return switchCode(tag, labelled.flat(), other + refusal);
}

/** The JSON of a case's content, where an object stands around it. */
export function wrappedContent(writer: Writer, { content }: Case): Code {
  return writeCode(writer, content, "value", isDeep(content) ? "$deeper(depth)" : "0");
}

/** The schema of a name that none of the cases has, if that is read as the `other` variant. */
export function otherNames(describer: Describer, wire: TaggedWire, cases: readonly Case[]): Schema[] {
  const known = cases.flatMap(({ names }) => names);
  return otherKinds(wire, cases).map((type) => ({ type, not: describer.names(known) }));
}
