import * as t from "@babel/types";
import { messages } from "../diagnostics/catalogue";
import { descendantsOf } from "../types/from-syntax/class-facts";
import type { ClassInfo } from "../types/model/type";
import type { Review } from "./review";

/** The derives that need every field, by the method that they give. */
const METHODS: Record<string, string | undefined> = { Clone: "clone", Eq: "equals", PartialEq: "equals" };

function privateStateOf({ node }: ClassInfo): t.ClassPrivateProperty | undefined {
  return node.body.body
    .filter((member) => t.isClassPrivateProperty(member))
    .find((member) => !member.static && !t.isFunction(member.value));
}

/** An inherited method cannot see the `#private` fields that a subclass adds. */
export function checkSubclasses(review: Review): void {
  const { model, module } = review.expansion;
  if (!module.source.text.includes("#")) return;
  for (const { site, shape } of review.inputs) {
    const info = site.kind === "class" ? shape.variants[0]?.class : undefined;
    if (!info) continue;
    for (const { name } of site.derives.filter((each) => METHODS[each.name])) {
      const method = METHODS[name]!;
      const givers = Object.keys(METHODS).filter((derive) => METHODS[derive] === method);
      for (const subclass of descendantsOf(model, info)) {
        const { declaration, methods } = subclass;
        const field = privateStateOf(subclass);
        if (!field || methods.includes(method) || model.inputs.isDerived(declaration, givers)) continue;
        const about = messages.unseenPrivateField(
          `#${field.key.id.name}`,
          declaration.name || "this class",
          method,
          name,
        );
        review.warn(module.source.spanOf(field.key), about);
      }
    }
  }
}
