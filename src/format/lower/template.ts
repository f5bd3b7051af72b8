// Turns a template and its operands into code.
import { js, type Code } from "../../code";
import { fieldCode, literalCode, textCode, type Text, type Writer } from "../../emit/code";
import type { Snippet } from "../../syntax/attributes";
import type { FormatSite } from "../../syntax";
import { bodyOf, type Shape } from "../../types";
import { bindCall } from "../bind/call";
import { bindExpression, isFormatFunction } from "../bind/expression";
import { Scope } from "../bind/scope";
import { asOperand, hasFixedCounts, type Flags, type Operand, type Origin, type Template } from "../template";
import type { CodeSpec, Printed } from "./printed";
import { locatedText } from "./values";

/** `structure` is the text of the variant's name and fields, if the template holds those. */
export function lower(writer: Writer, template: Template, structure?: Text): Text {
  const texts = writer.problems.each(template, (piece): Text => {
    if (typeof piece === "string") return [piece];
    const { operand, spec, inner, formatOf, omitsAbsent } = piece;
    if (operand.origin.kind === "structure") return structure!;
    if (formatOf && !omitsAbsent) return lower(writer, inner!, structure);
    return locatedText(writer, lowerOperand(writer, operand, structure), lowerSpec(writer, spec, structure));
  });
  return texts.length === 1 ? texts[0]! : ([] as Text).concat(...texts);
}

export function lowerOperand(writer: Writer, operand: Operand, structure?: Text): Printed {
  const { origin, type, field, isSelf, span } = operand;
  return { code: originCode(writer, operand, structure), type, field, isSelf, span, isReference: isReference(origin) };
}

function lowerSpec(writer: Writer, spec: Flags, structure: Text | undefined): CodeSpec {
  if (hasFixedCounts(spec)) return spec;
  const lowerCount = (count: Flags["width"]): CodeSpec["width"] =>
    typeof count === "object" ? js`$count(${originCode(writer, count, structure)})` : count;
  return { ...spec, width: lowerCount(spec.width), precision: lowerCount(spec.precision) };
}

function isReference(origin: Origin): boolean {
  if (origin.kind === "field") return origin.field.access !== "rest";
  return origin.kind === "argument" ? !origin.inlined : origin.kind === "self" || origin.kind === "local";
}

/** Evaluates arguments in order, and then `text`, which has them as `arg0` and so on. */
function withArguments(args: readonly (readonly [index: number, code: Code])[], text: Code): Code {
  if (args.length === 0) return text;
  return js`((${js.join(args.map(([index]) => js`arg${index}`))}) => ${text})(${js.join(args.map(([, code]) => code))})`;
}

function originCode(writer: Writer, { origin, span }: Operand, structure: Text | undefined): Code {
  const codeOf = (inner: Operand): Code => originCode(writer, inner, structure);
  switch (origin.kind) {
    case "self":
      return js`value`;
    case "this":
      return js`this`;
    case "field":
      return fieldCode(writer, origin.variant, origin.field);
    case "literal":
      return js`(${literalCode(writer, origin.literal)})`;
    case "message":
      return js`value.message`;
    case "givenMessage":
      return js`$givenMessage(value)`;
    case "local":
      return writer.names.variable(origin.name);
    case "argument":
      return origin.inlined ? writer.names.argument(origin.inlined) : js`arg${origin.index}`;
    case "expression":
      return writer.names.expression(origin.snippet, ({ node }) => {
        const operand = origin.operands.get(node);
        return operand && codeOf(operand);
      });
    case "printer":
      return js`String(${writer.located(span, js`${writer.names.expression(origin.callee)}(value)`)})`;
    case "structure":
      return textCode(structure!);
    case "text": {
      const args = [...(origin.args ?? [])].map(([index, operand]) => [index, codeOf(operand)] as const);
      const text = withArguments(args, textCode(lower(writer, origin.template, structure)));
      return origin.unlessAbsent ? js`(${codeOf(origin.unlessAbsent)} == null ? "" : ${text})` : text;
    }
  }
}

/** The code for a call of `format` in the program. */
export function formatCallCode(writer: Writer, site: FormatSite): Code {
  const { template, passed } = bindCall(writer, site);
  const args = passed.map((node, index) => [index, writer.names.argument(node)] as const);
  return withArguments(args, textCode(lower(writer, template)));
}

/** An expression of a type's attribute that has no fields in reach. It may call `format(…)`. */
export function detachedCode(writer: Writer, shape: Shape, snippet: Snippet): Code {
  const variant = { ...bodyOf(shape), fields: [] };
  const isOutsideClass = writer.position.insideClass !== variant.class?.node;
  const scope = new Scope(writer, shape, variant, { bindings: writer.bindings, isOutsideClass });
  if (!snippet.references.some((each) => isFormatFunction(scope, each))) return writer.names.expression(snippet);
  return lowerOperand(writer, asOperand(bindExpression(scope, snippet), snippet.span)).code;
}
