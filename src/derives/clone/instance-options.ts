// What `$copyInstance` is told of a class.
import { identifier, js, NOTHING, TRUE, type Code } from "../../code";
import { argumentsCode, classCode, mayHaveSubclass, parameterFields, type Writer } from "../../emit/code";
import { freeReferences } from "../../syntax/attributes";
import { boundFieldsOf, hasUnreadParent, inheritanceChain, lockOf } from "../../types";
import type { BoundField, ClassInfo, Field } from "../../types";
import { canRepeat, hasKnownArguments, needsNoArguments } from "./construction";
import type { CopyPlan } from "./plan";

function rebindCode(writer: Writer, { name, value, owner }: BoundField): Code {
  const { file } = owner.declaration.span;
  const { free, ...facts } = freeReferences(value);
  const references = free.map((node) => {
    return { node, name: node.type === "Identifier" ? node.name : "this", dotted: false, span: file.spanOf(node) };
  });
  const code = writer.names.expression({ node: value, span: file.spanOf(value), references, ...facts }, (reference) => {
    if (reference.name === "this") return js`thisCopy`;
    // The user's own code may use any global, where an attribute may use only the known ones.
    return writer.declaresVariable(reference.name) ? undefined : writer.names.variable(reference.name);
  });
  return js`$rebind(thisCopy, ${name}, () => ${code});`;
}

/** What is left to do once the fields are copied: binding functions to the copy, and locking it as its original is. */
function finishCode(writer: Writer, info: ClassInfo, { by }: CopyPlan): Code | undefined {
  const classes = [...(by === "object" ? inheritanceChain(info) : []), ...writer.types.classes.descendantsOf(info)];
  const bound = classes.flatMap(boundFieldsOf).filter((field) => !field.isPrivate && canRepeat(writer, field));
  const statements = bound.map((field) => rebindCode(writer, field));
  const lock = [info, ...classes].map(lockOf).find(Boolean);
  const isLocked = lock === "freeze" ? js`Object.isFrozen(value)` : js`Object.isSealed(value)`;
  if (lock) statements.push(js`if (${isLocked}) Object.${identifier(lock)}(thisCopy);`);
  return statements.length > 0 ? js`(thisCopy) => { ${js.join(statements, "\n")} }` : undefined;
}

/** The entries of `InstanceCopiers`, in `helpers/copies.ts`. */
export function instanceOptions(
  writer: Writer,
  plan: CopyPlan,
  argumentFor: (field: Field) => Code,
): Record<string, Code | undefined | false> {
  const { shape, variant } = plan;
  const info = variant.class!;
  const isConstructed = plan.by === "constructedObject";
  const finish = finishCode(writer, info, plan);
  const own = classCode(writer, info);
  const mayNeedConstructor =
    hasUnreadParent(info) || variant.builtIn?.kind === "instance" || mayHaveSubclass(writer, info);
  const hasArguments = isConstructed || (own && mayNeedConstructor && hasKnownArguments(shape, variant));
  const passesNothing = isConstructed && !parameterFields(shape, variant).every(Boolean) && needsNoArguments(variant);
  return {
    type: own ?? ((isConstructed || finish) && js`value.constructor`),
    args: hasArguments && js`() => [${passesNothing ? NOTHING : argumentsCode(writer, shape, variant, argumentFor)}]`,
    isConstructed: isConstructed && TRUE,
    finish,
  };
}
