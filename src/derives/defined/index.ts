import { definitionOf, type Defined, type Definition } from "../../define/definition";
import { Writer } from "../../emit/code";
import type { Source } from "../../source";
import type { Derive } from "../shared/derive";
import { specsOf } from "./attributes";
import { Guard } from "./guard";

/** The descriptor of one of our own derives that is written as a user's would be. */
export function builtInDescriptorOf(derive: Defined): Derive {
  return descriptorOf(definitionOf(derive)!);
}

/** The descriptor of a derive that `defineDerive` made. `files` are those that were run to load it. */
export function descriptorOf(definition: Definition, files: readonly Source[] = []): Derive {
  const newGuard = (): Guard => new Guard(definition.name, files);
  return {
    name: definition.name,
    attributes: specsOf(definition.attributes ?? {}),
    needs: { exactTypes: true },
    isStatic: true,
    members(context, invocation) {
      // Most files list no such derive, and should not pay to load this.
      // eslint-disable-next-line @typescript-eslint/no-require-imports
      const { DefinedExpansion } = require("./expansion") as typeof import("./expansion");
      const guard = context.types.cached(newGuard);
      // A user's `expand` checks and writes in one step.
      return new DefinedExpansion(definition, guard, new Writer(context), invocation).members();
    },
    warnings: {
      checks: [
        (review) => {
          for (const { site, span, about } of review.types.cached(newGuard).warnings) review.warnFor(site, span, about);
        },
      ],
    },
  };
}
