import { builtInOf } from "../../../built-ins";
import { mentions } from "../../../syntax/attributes/format-call";
import { docCall } from "../../formatting/docs";
import { ancestry, constructorOf } from "../../../types/from-syntax/classes";
import { bodyOf, type Variant } from "../../../types/shapes/shape";
import type { ClassInfo, Type } from "../../../types/model/type";
import { unfold } from "../../../types/model/unfold";
import { refuseType } from "./built-ins";
import { classOf, listsDerive } from "./classes";
import type { Planner, Use } from "./planner";
import { wholeError, type ErrorWire } from "./wire";

/** Whether the format of a class has `{message}`, or it has no format and so prints that message. */
function printsGivenMessage({ types }: Planner, { declaration }: ClassInfo): boolean {
  const { span } = declaration;
  const body = bodyOf(types.shapeOf(types.named(declaration), span));
  const { layout, fallback } = body.attributes.get("display") ?? {};
  const call = layout?.kind === "format" ? layout.call : docCall(body);
  return call ? mentions(call, "message") : !layout && !fallback;
}

/** `classes` is a class and its parents. A derived error has state of its own only if its constructor can be given some. */
function inheritedState(planner: Planner, variant: Variant, classes: ClassInfo[], name: string): ErrorWire | undefined {
  const derived = classes.find((each) => listsDerive(planner, each, "Error"));
  const hasConstructor = classes.some(({ node }) => constructorOf(node));
  const state = { ...wholeError(name), ofClass: { isDerived: derived !== undefined, hasConstructor } };
  if (!derived) return state;
  if (hasConstructor && classes[0]!.parameters.every(({ field }) => field !== undefined)) return undefined;
  const hasMessage = printsGivenMessage(planner, derived) && !variant.fields.some((field) => field.name === "message");
  return { ...state, texts: hasMessage ? ["message"] : [] };
}

/** The state that a value has from a built-in parent, which must be an error. */
export function builtInState(planner: Planner, type: Type, variant: Variant, use: Use): ErrorWire | undefined {
  const { class: info } = variant;
  const parents = info?.parent ? ancestry(planner.resolve(info.parent, use)) : [];
  const classes = [info, ...parents.map(classOf)].filter((each) => each !== undefined);
  const builtIn = variant.builtIn ? unfold(variant.builtIn) : parents.find(({ kind }) => kind !== "object");
  if (!builtIn) {
    const isError = classes.some((each) => listsDerive(planner, each, "Error"));
    return isError ? inheritedState(planner, variant, classes, "Error") : undefined;
  }
  if (builtIn.kind === "unknown" && builtIn.problem) throw builtIn.problem;
  if (builtIn.kind !== "instance" || !builtInOf(builtIn)?.isError)
    refuseType(type, use, "it has both fields and the contents of a built-in");
  return info ? inheritedState(planner, variant, classes, builtIn.name) : wholeError(builtIn.name);
}
