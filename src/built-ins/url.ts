import { js } from "../code";
import type { BuiltIn } from "./descriptor";

export const URL_CLASS: BuiltIn = {
  name: "URL",
  isLeaf: true,
  compare: (left, right) => js`$ascending(${left}.href, ${right}.href)`,
  text: { pattern: js`$absoluteUrl()` },
  json: {
    expected: "an absolute URL",
    schema: { type: "string", format: "uri" },
    write: (value) => js`${value}.href`,
    read: { helper: js`$readUrl` },
  },
};
