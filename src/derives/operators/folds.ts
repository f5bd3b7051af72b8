import { fieldCode } from "../../code/access";
import { construct } from "../../code/construct";
import type { Code } from "../../code/expressions";
import type { Member } from "../../code/member";
import type { Writer } from "../../code/writer";
import { bodyOf, type Field } from "../../model/shape";
import type { Job } from "../../model/subjects";
import { uncapitalize } from "../../names";
import { delegate } from "../shared/nested";
import { asRecord } from "../shared/requirements";
import { defaultCode } from "../values/default";
import { arithmeticOf, operationCode, operatorName, refuseOperand } from "./operands";
import { OPERATORS } from "./operator-table";

/** What one field adds to the loop over the items. */
interface Fold {
  start: Code;
  step: Code;
  result: Code;
  /** It reads `isEmpty`, which holds until the first item has been seen. */
  tracksFirst?: boolean;
}

function foldOf(writer: Writer, job: Job, field: Field, total: Code): Fold {
  const { derive } = job;
  const item = fieldCode(writer, bodyOf(job.shape), field, "item");
  const identity = derive === "Sum" ? "0" : "1";
  const kind = arithmeticOf(writer, job, field);
  if (kind === "kept") {
    const empty = defaultCode(writer, job, field) ?? "undefined";
    return {
      start: "",
      step: `if (isEmpty) ${total} = ${item};`,
      result: `(isEmpty ? ${empty} : ${total})`,
      tracksFirst: true,
    };
  }
  if (kind === "open") {
    const step = `${total} = isEmpty ? ${item} : ${operationCode(derive, kind, total, item)};`;
    return { start: identity, step, result: total, tracksFirst: true };
  }
  if (kind === "nested") {
    const result = delegate(writer, job, field, (nested) => fold(writer, nested), uncapitalize(derive), [total]);
    return { start: "[]", step: `${total}.push(${item});`, result: result ?? refuseOperand(job, field) };
  }
  const start = kind === "string" ? '""' : kind === "bigint" ? `BigInt(${identity})` : identity;
  return { start, step: `${total} ${OPERATORS[operatorName(derive)]!.symbol}= ${item};`, result: total };
}

/** Sum and Product, in one pass, since an iterable may give its items only once. */
export function fold(writer: Writer, given: Job): Member {
  const job = asRecord(writer, given, "The items may be different variants: derive Add, and reduce with it.");
  const variant = bodyOf(job.shape);
  const body = (inner: Writer): Code => {
    const folds = inner.problems.each(variant.fields, (field, index) => foldOf(inner, job, field, `total${index}`));
    const tracksFirst = folds.some((each) => each.tracksFirst);
    const variables = [
      ...folds.map(({ start }, index) => `total${index}${start && ` = ${start}`}`),
      ...(tracksFirst ? ["isEmpty = true"] : []),
    ];
    return `${variables.map((variable) => `let ${variable};`).join("\n")}
      for (const item of items) { ${folds.map(({ step }) => step).join("\n")} ${tracksFirst ? "isEmpty = false;" : ""} }
      return ${construct(inner, job, variant, (_, index) => folds[index]!.result)};`;
  };
  return { name: uncapitalize(job.derive), parameters: ["items"], body };
}
