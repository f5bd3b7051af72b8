import { js, NOTHING, raw, TRUE, type Code } from "../../../code";
import { literalCode } from "../../../emit/code/access";
import { builtInClass } from "../../../emit/code/built-in-class";
import { anyOf } from "../../../emit/code/expressions";
import type { Writer } from "../../../emit/code/writer";
import { fromCode, tryParseCode } from "../other-derives";
import { admitsNull, jsonKindsOf, peersOf, soleMemberOf } from "../plan/graph";
import { isNullWire, jsonLiteral, type CustomWire, type Wire, type WireOf } from "../plan/wire";
import { isFromOtherFile, lines, objectCode, routineFor } from "../routines";
import { readObject, readTuple, readUnit, readWrapper } from "./bodies";
import { checkOf, kindTest, rangeTest, refusalCode } from "./checks";
import { readChoice } from "./choices";
import { inlineCollection, readCollection } from "./collections";
import { readChecked } from "./constraints";
import { argumentsCode, GIVEN, guarded, type Input } from "./steps";
import { readTagged } from "./tagged";

/** The static by which a class reads itself as a part of other data. */
export function readStatic({ source }: Wire): string {
  return { json: "~read", form: "~readForm", memory: "~check" }[source ?? "json"];
}

/** The helper that is the whole reader of a wire. */
function helperFor(wire: Wire): Code | undefined {
  if (wire.kind === "builtIn") return "helper" in wire.form.read ? wire.form.read.helper : undefined;
  if (wire.kind === "error") return wire.class === "Error" && !wire.ofClass ? js`$readError` : undefined;
  if (wire.kind === "any") return wire.only ? undefined : js`$readAny`;
  return wire.kind === "bigint" && !wire.repr ? js`$readBigInt` : undefined;
}

/** A call of the static of a class, or of the subclass that `owner` is. */
export function hostedReader(owner: Code, wire: Wire): Code {
  return js`(...args) => ${owner}[${readStatic(wire)}](...args)`;
}

/** A function of `data`, `issues`, `key` and `depth` that reads a wire. */
export function readerOf(writer: Writer, wire: Wire): Code {
  if (wire.host) return hostedReader(writer.declared(wire.host), wire);
  return helperFor(wire) ?? routineFor(writer, wire, "read", readBody);
}

function customCode(writer: Writer, { by, tag }: CustomWire, { data, key, depth }: Input): Code {
  const owner = "owner" in by ? writer.outer(by.owner) : "named" in by && writer.declared(by.named);
  const callee = "function" in by ? writer.outer(by.function) : js`${owner}.deserialize`;
  const made = tag
    ? objectCode([{ key: tag.key, code: literalCode(writer, tag.name) }, { code: js`${callee}(given)` }])
    : js`${callee}(given)`;
  return js`$readWith((given) => ${made}, ${data}, issues, ${key}, ${depth})`;
}

/** A literal whose JSON is not itself: `undefined`, or a bigint. */
function respeltLiteralCode(writer: Writer, wire: WireOf<"literal">, input: Input): Code {
  const { literal } = wire;
  const { data } = input;
  const isSafe = typeof literal.value === "bigint" && Number.isSafeInteger(Number(literal.value));
  const spelt = js`${data} === ${literalCode(writer, jsonLiteral(literal))}${isSafe ? js` || ${data} === ${Number(literal.value)}` : NOTHING}`;
  const test = isNullWire(wire) ? js`${data} == null` : spelt;
  return js`(${test} ? ${literalCode(writer, literal)} : ${refusalCode(wire, input)})`;
}

/** A union of one type with `null` or `undefined`. */
function nullableCode(writer: Writer, union: Wire, sole: Wire, input: Input): Code {
  const { data } = input;
  const absences = peersOf(union).flatMap((member) => (isNullWire(member) ? [member.literal.value] : []));
  const present = readCode(writer, sole, input);
  if (absences.length === 0) return present;
  if (!absences.includes(undefined)) return js`(${data} === null ? null : ${present})`;
  return js`(${data} == null ? ${admitsNull(union) ? data : js`undefined`} : ${present})`;
}

/** The expression that reads a wire, if it needs no statements. */
function inlineCode(writer: Writer, wire: Wire, input: Input): Code | undefined {
  const check = checkOf(writer, wire, input.data);
  if (check?.equals(TRUE)) return input.data;
  if (check) return js`(${check} ? ${input.data} : ${refusalCode(wire, input)})`;
  if ("item" in wire) return inlineCollection(writer, wire, input);
  if (wire.kind === "adapted")
    return js`${raw(wire.adapter)}(${readerOf(writer, wire.wire)}, ${argumentsCode(wire, input)})`;
  if (wire.kind === "custom") return customCode(writer, wire, input);
  if (wire.kind === "literal") return respeltLiteralCode(writer, wire, input);
  const sole = soleMemberOf(wire);
  return sole && nullableCode(writer, wire, sole, input);
}

/** The code of a named union stands once, in a function of its own. */
export function isNamedUnion({ kind, title }: Wire): boolean {
  return title !== undefined && (kind === "tagged" || kind === "choice");
}

/** The value that a wire makes of some data. What is wrong with the data is added to `issues`. */
export function readCode(writer: Writer, wire: Wire, input: Input): Code {
  if (wire.host) return js`${writer.declared(wire.host)}[${readStatic(wire)}](${argumentsCode(wire, input)})`;
  const hasFunction =
    isNamedUnion(wire) || wire.expecting || (isFromOtherFile(writer, wire) && !checkOf(writer, wire, input.data));
  const inline = hasFunction ? undefined : inlineCode(writer, wire, input);
  return inline ?? js`${readerOf(writer, wire)}(${argumentsCode(wire, input)})`;
}

/** The message of a failed parse quotes the text, which an issue never does. */
function readText(writer: Writer, wire: WireOf<"text">): Code {
  const refusal = refusalCode(wire);
  const otherwise = wire.isChecked ? js`$adoptIssues(result.error, issues, key) ? undefined : ${refusal}` : refusal;
  return lines(
    js`if (typeof data !== "string") return ${refusal};`,
    guarded(js`const result = ${tryParseCode(writer, wire.target)};\nreturn result.ok ? result.value : ${otherwise};`),
  );
}

/** What a parser throws may quote the text, so it is dropped. */
function readBuiltIn(writer: Writer, wire: WireOf<"builtIn">): Code {
  const { read } = wire.form;
  if ("helper" in read) return js`return ${read.helper}(data, issues, key);`;
  const parsed = read.parse(js`data`, js`type`);
  // The class is named outside `try`, so that a runtime which lacks it says so.
  return lines(
    js`const type = ${builtInClass(writer, wire.type)};`,
    js`try { if (typeof data === "string") return ${parsed}; } catch {}`,
    js`return ${refusalCode(wire)};`,
  );
}

function readConverted(writer: Writer, wire: WireOf<"converted">): Code {
  return lines(
    js`const mark = issues.length;`,
    js`const given = ${readCode(writer, wire.wire, GIVEN)};`,
    js`if (issues.length > mark) return;`,
    guarded(js`return ${fromCode(writer, wire, js`given`)};`),
  );
}

/** The statements of the function that reads a wire. */
export function readBody(writer: Writer, wire: Wire): Code {
  const isOfItsKinds =
    Boolean(wire.expecting) && !checkOf(writer, wire, js`data`) && anyOf(jsonKindsOf(wire).map(kindTest));
  return lines(isOfItsKinds && js`if (!(${isOfItsKinds})) return ${refusalCode(wire)};`, readForm(writer, wire));
}

function readForm(writer: Writer, wire: Wire): Code {
  const inline = inlineCode(writer, wire, GIVEN);
  if (inline) return js`return ${inline};`;
  switch (wire.kind) {
    case "object":
      return readObject(writer, wire);
    case "tuple":
      return readTuple(writer, wire);
    case "unit":
      return readUnit(writer, wire);
    case "wrapper":
      return readWrapper(writer, wire);
    case "list":
    case "dictionary":
    case "pairs":
      return readCollection(writer, wire);
    case "choice":
      return readChoice(writer, wire);
    case "tagged":
      return readTagged(writer, wire);
    case "text":
      return readText(writer, wire);
    case "builtIn":
      return readBuiltIn(writer, wire);
    case "checked":
      return readChecked(writer, wire);
    case "converted":
      return readConverted(writer, wire);
    case "error":
      return js`return $readError(data, issues, key, depth, ${wire.class});`;
    case "bigint":
      return js`const integer = $readBigInt(data, issues, key);
        return integer === undefined || ${rangeTest(wire, js`integer`)} ? integer : ${refusalCode(wire)};`;
    case "any": {
      const test = wire.only === "compound" ? js`$isObject(data)` : js`data != null`;
      return js`return ${test} ? $readAny(data, issues, key, depth) : ${refusalCode(wire)};`;
    }
    default:
      throw new Error(`A wire of the kind ${wire.kind} is always read in place.`);
  }
}
