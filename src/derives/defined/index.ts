import { remember } from "../../collections";
import type { Definition } from "../../define/definition";
import type { Source } from "../../source";
import type { Derive } from "../shared/derive";
import { specsOf } from "./attributes";
import { Guard } from "./guard";
import type { Types } from "../../types";

/** The descriptor of a derive that `defineDerive` made. `files` are those that were run to load it. */
export function descriptorOf(definition: Definition, files: readonly Source[] = []): Derive {
  const guards = new WeakMap<Types, Guard>();
  return {
    name: definition.name,
    attributes: specsOf(definition.attributes ?? {}),
    needs: { exactTypes: true },
    isStatic: true,
    members(writer, invocation) {
      // Most files list no such derive, and should not pay to load this.
      // eslint-disable-next-line @typescript-eslint/no-require-imports
      const { DefinedExpansion } = require("./expansion") as typeof import("./expansion");
      const guard = remember(guards, writer.types, () => new Guard(definition.name, files));
      return new DefinedExpansion(definition, guard, writer, invocation).members();
    },
    warnings: {
      checks: [
        (review) => {
          for (const { site, span, about } of guards.get(review.types)?.warnings ?? [])
            review.warnFor(site, span, about);
        },
      ],
    },
  };
}
