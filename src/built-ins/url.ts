import type { BuiltIn } from "./descriptor";

export const URL_CLASS: BuiltIn = {
  name: "URL",
  isLeaf: true,
  compare: (left, right) => `$ascending(${left}.href, ${right}.href)`,
  text: { pattern: "$absoluteUrl()" },
  json: {
    expected: "an absolute URL",
    schema: { type: "string", format: "uri" },
    write: (value) => `${value}.href`,
    read: { helper: "$readUrl" },
  },
};
