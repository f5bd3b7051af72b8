import * as t from "@babel/types";
import { messages } from "../../../diagnostics";
import type { ClassInfo } from "../../../types";
import type { Review } from "../../../warnings";

export function privateStateOf({ node }: ClassInfo): t.ClassPrivateProperty | undefined {
  return node.body.body
    .filter((member) => t.isClassPrivateProperty(member))
    .find((member) => !member.static && !t.isFunction(member.value));
}

/** An inherited method cannot see the `#private` fields that a subclass adds. */
export function checkUnseenPrivateFields(review: Review, derives: string[], method: string): void {
  const { types, source } = review;
  if (!source.text.includes("#")) return;
  for (const { site, shape } of review.inputsOf(...derives)) {
    const info = site.kind === "class" ? shape.variants[0]?.class : undefined;
    const listed = site.derives.find(({ name }) => derives.includes(name))!;
    for (const subclass of info ? types.classes.descendantsOf(info) : []) {
      const { declaration, methods } = subclass;
      const field = privateStateOf(subclass);
      if (!field || methods.includes(method) || types.isDerived(declaration, derives)) continue;
      const owner = declaration.name || "this class";
      const about = messages.unseenPrivateField(`#${field.key.id.name}`, owner, method, listed.name);
      review.warn(source.spanOf(field.key), about);
    }
  }
}
