import { messages, Problem, unlessProblem } from "../../diagnostics";
import type { Plan } from "../../emit/output/rewrite";
import type { Span } from "../../source";
import { describe, type DeriveInput } from "../../types";
import { differenceBetween } from "./differences";

/** Where a call's type is written, or its class is named. An enum or a constant has nothing to compare. */
function writtenAt({ site, declaration }: DeriveInput): Span | undefined {
  if (site.kind === "class") return site.node.id ? declaration!.span : undefined;
  return "type" in site.target ? site.span.file.spanOf(site.target.type) : undefined;
}

/** A warning for each derived type that the macro does not read as TypeScript does. */
export function misreadTypesIn({ inputs, expansion: { model, module } }: Plan): Problem[] {
  if (!module.source.isTypeScript) return [];
  return inputs.flatMap((input) => {
    const span = writtenAt(input);
    const checked = span && unlessProblem(() => model.checker.structureAt(span));
    const difference = checked && differenceBetween(input.type, checked);
    if (!span || !difference) return [];
    const { path, read, checked: expected } = difference;
    const where = (input.shape.name || "value") + path;
    const [ours, theirs] = [read, expected].map((type) => (type ? `\`${describe(type)}\`` : "missing"));
    return new Problem(span, messages.misreadType(where, ours!, theirs!));
  });
}
