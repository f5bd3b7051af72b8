// A reader is a function of `data`, `issues`, `key` and `depth`. It gives the value, or adds to `issues` what is wrong.
import { identifier, js, valueCode, type Code } from "../../../code";
import { anyOf, builtInClass, literalCode, okCode, type Writer } from "../../../emit/code";
import type { Target } from "../../../types";
import { fromStr } from "../../parsing/from-str";
import { isFromOtherFile, lines, objectCode, routineFor } from "../code";
import { acceptedValuesOf, delegatesOf, isNullLiteral, jsonKindsOf, membersOf, soleMemberOf } from "../plan";
import type { CustomPlan, Plan, PlanOf } from "../plan";
import { hasStatic } from "../planner/classes";
import { classOfTarget, conversionFrom, invocationOf } from "../planner/conversions";
import { readObject, readTuple, readUnit, readWrapper } from "./bodies";
import { readChoice } from "./choices";
import { readCollection, readCollectionInline } from "./collections";
import { readConstrained } from "./constraints";
import { issueCode } from "./expected";
import { acceptsAnything, kindTest, rangeTest, simpleTest } from "./simple-tests";
import { argumentsCode, catching, MARK, PARAMETERS, STOP_AT_ISSUE, type Input } from "./steps";
import { readTagged } from "./tagged";

/** Where the reader for each source is: the `inner` of a companion's member, or the static of a class. */
const READERS = {
  json: { derive: "Deserialize", member: "deserialize", inner: true, static: "~read" },
  form: { derive: "FromForm", member: "fromForm", inner: true, static: "~readForm" },
  memory: { derive: "Validate", member: "validate", inner: true, static: "~check" },
};

export function readStatic({ source }: Plan): string {
  return READERS[source ?? "json"].static;
}

export function staticReader(owner: Code, plan: Plan): Code {
  return js`(...args) => ${owner}[${readStatic(plan)}](...args)`;
}

/** The helper that is the whole reader of a plan. */
function helperFor(plan: Plan): Code | undefined {
  if (plan.kind === "builtIn") return "helper" in plan.form.read ? plan.form.read.helper : undefined;
  if (plan.kind === "error") return plan.class === "Error" && !plan.ofClass ? js`$readError` : undefined;
  if (plan.kind === "any") return plan.only ? undefined : js`$readAny`;
  return plan.kind === "bigint" && !plan.repr ? js`$readBigInt` : undefined;
}

export function readerOf(writer: Writer, plan: Plan): Code {
  if (plan.ownerClass) return staticReader(writer.names.declaration(plan.ownerClass), plan);
  const parameters = argumentsCode(plan, PARAMETERS);
  return helperFor(plan) ?? routineFor(writer, plan, "read", parameters, READERS[plan.source ?? "json"], readBody);
}

/** The code of a named union stands once, in a function of its own. */
export function isNamedUnion({ kind, title }: Plan): boolean {
  return title !== undefined && (kind === "tagged" || kind === "choice");
}

/** The expression that reads some data. */
export function readCode(writer: Writer, plan: Plan, input: Input = PARAMETERS): Code {
  const args = argumentsCode(plan, input);
  if (plan.ownerClass) return js`${writer.names.declaration(plan.ownerClass)}[${readStatic(plan)}](${args})`;
  const hasFunction =
    isNamedUnion(plan) || plan.expecting || (isFromOtherFile(writer, plan) && !simpleTest(writer, plan));
  return (!hasFunction && readInline(writer, plan, input)) || js`${readerOf(writer, plan)}(${args})`;
}

/** The statements of a plan's reader. */
export function readBody(writer: Writer, plan: Plan): Code {
  // Data of the wrong kind must get the user's words, and not those of the test that it would fail first.
  const hasKind = Boolean(plan.expecting) && !simpleTest(writer, plan) && anyOf(jsonKindsOf(plan).map(kindTest));
  const inline = readInline(writer, plan, PARAMETERS);
  const statements = inline ? js`return ${inline};` : (STATEMENTS[plan.kind] as Statements<Plan>)(writer, plan);
  return lines(hasKind && js`if (!(${hasKind})) return ${issueCode(plan)};`, statements);
}

/** The expression that reads a plan, if it needs no statements. */
function readInline(writer: Writer, plan: Plan, input: Input): Code | undefined {
  const test = simpleTest(writer, plan, input.data);
  if (test) return acceptsAnything(plan) ? input.data : js`(${test} ? ${input.data} : ${issueCode(plan, input)})`;
  if ("item" in plan) return readCollectionInline(writer, plan, input);
  if (plan.kind === "adapted")
    return js`$${identifier(plan.adapter)}(${readerOf(writer, plan.inner)}, ${argumentsCode(plan, input)})`;
  if (plan.kind === "custom") return readCustom(writer, plan, input);
  if (plan.kind === "literal") return readLiteral(writer, plan, input);
  const sole = soleMemberOf(plan);
  return sole && readNullable(writer, plan, sole, input);
}

function readCustom(writer: Writer, { by, tag }: CustomPlan, { data, key, depth }: Input): Code {
  const owner = "owner" in by ? writer.names.expression(by.owner) : "named" in by && writer.names.declaration(by.named);
  const call = js`${"function" in by ? writer.names.expression(by.function) : js`${owner}.deserialize`}(given)`;
  const made = tag ? objectCode([{ key: tag.key, code: literalCode(writer, tag.name) }, { code: call }]) : call;
  return js`$readWith((given) => ${made}, ${data}, issues, ${key}, ${depth})`;
}

/** A literal whose JSON is not itself: `undefined`, or a bigint. */
function readLiteral(writer: Writer, plan: PlanOf<"literal">, input: Input): Code {
  const { data } = input;
  const { literal } = plan;
  const test = isNullLiteral(plan)
    ? js`${data} == null`
    : js.join(
        acceptedValuesOf(literal).map((value) => js`${data} === ${valueCode(value)}`),
        " || ",
      );
  return js`(${test} ? ${literalCode(writer, literal)} : ${issueCode(plan, input)})`;
}

/** A union of one type with `null` or `undefined`. */
function readNullable(writer: Writer, union: Plan, sole: Plan, input: Input): Code {
  const { data } = input;
  const nulls = membersOf(union).flatMap((member) => (isNullLiteral(member) ? [member.literal.value] : []));
  const present = readCode(writer, sole, input);
  if (nulls.length === 0) return present;
  if (!nulls.includes(undefined)) return js`(${data} === null ? null : ${present})`;
  return js`(${data} == null ? ${admitsNull(union) ? data : js`undefined`} : ${present})`;
}

/** Whether `null` is a value of the type, and not only the JSON of one. */
function admitsNull(plan: Plan): boolean {
  if (plan.kind === "choice" || plan.kind === "constrained") return delegatesOf(plan).some(admitsNull);
  return plan.kind === "any" ? !plan.only : isNullLiteral(plan) && plan.literal.value === null;
}

/** The result of reading `data` as FromStr does. It may throw. */
function tryParseCode(writer: Writer, target: Target): Code {
  const info = classOfTarget(target);
  if (info && hasStatic(info, "parse")) return okCode(js`${writer.names.declaration(info.declaration)}.parse(data)`);
  const invocation = invocationOf(writer, target, "FromStr");
  const tryParse = fromStr(writer, invocation).find(({ name }) => name === "tryParse")!;
  return writer.call(invocation, tryParse, [js`data`]);
}

/** The message of a failed parse quotes the text, which an issue never does. */
function readText(writer: Writer, plan: PlanOf<"text">): Code {
  const issue = issueCode(plan);
  const otherwise = plan.isConstrained ? js`$adoptIssues(result.error, issues, key) ? undefined : ${issue}` : issue;
  return lines(
    js`if (typeof data !== "string") return ${issue};`,
    catching(js`const result = ${tryParseCode(writer, plan.target)};\nreturn result.ok ? result.value : ${otherwise};`),
  );
}

/** What a parser throws may quote the text, so it is dropped. */
function readBuiltIn(writer: Writer, plan: PlanOf<"builtIn">): Code {
  const { read } = plan.form;
  if ("helper" in read) return js`return ${read.helper}(data, issues, key);`;
  const parsed = read.parse(js`data`, js`type`);
  // The class is named outside `try`, so that a runtime which lacks it says so.
  return lines(
    js`const type = ${builtInClass(writer, plan.type)};`,
    js`try { if (typeof data === "string") return ${parsed}; } catch {}`,
    js`return ${issueCode(plan)};`,
  );
}

function readConverted(writer: Writer, plan: PlanOf<"converted">): Code {
  return lines(
    MARK,
    js`const given = ${readCode(writer, plan.inner)};`,
    STOP_AT_ISSUE,
    catching(js`return ${conversionFrom(writer, plan)(writer, js`given`)};`),
  );
}

function readBigInt(_: Writer, plan: PlanOf<"bigint">): Code {
  return js`const integer = $readBigInt(data, issues, key);
    return integer === undefined || ${rangeTest(plan, js`integer`) ?? true} ? integer : ${issueCode(plan)};`;
}

function readAny(_: Writer, plan: PlanOf<"any">): Code {
  const test = plan.only === "compound" ? js`$isObject(data)` : js`data != null`;
  return js`return ${test} ? $readAny(data, issues, key, depth) : ${issueCode(plan)};`;
}

type Statements<P> = (writer: Writer, plan: P) => Code;

/** For each kind of plan that `readInline` may leave. */
const STATEMENTS: { [Kind in Plan["kind"]]?: Statements<PlanOf<Kind>> } = {
  object: readObject,
  tuple: readTuple,
  unit: readUnit,
  wrapper: readWrapper,
  list: readCollection,
  dictionary: readCollection,
  pairs: readCollection,
  choice: readChoice,
  tagged: readTagged,
  text: readText,
  builtIn: readBuiltIn,
  constrained: readConstrained,
  converted: readConverted,
  bigint: readBigInt,
  any: readAny,
  error: (_, plan) => js`return $readError(data, issues, key, depth, ${plan.class});`,
};
