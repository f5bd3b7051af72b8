import type { BuiltIn } from "./descriptor";

export const DATE: BuiltIn = {
  name: "Date",
  isLeaf: true,
  isMoment: true,
  prototype: Date.prototype,
  equals: (left, right, numbers) => numbers(`${left}.getTime()`, `${right}.getTime()`),
  compare: (left, right, numbers) => numbers(`${left}.getTime()`, `${right}.getTime()`),
  clone: (value) => `new Date(${value}.getTime())`,
  hash: (value) => `$hashDate(${value})`,
  print: (value) => `$dateText(${value})`,
  default: () => "new Date(0)",
  text: { pattern: "$isoDate()" },
  json: {
    expected: "an ISO date-time",
    // The pattern has every spelling that is read, and no leap second. The format tells tools that this is a date.
    schema: {
      type: "string",
      format: "date-time",
      pattern: String.raw`^(\d{4}|[+-]\d{6})-\d\d-\d\d[Tt ]\d\d:\d\d(:[0-5]\d(\.\d+)?)? ?([Zz]|[Uu][Tt][Cc]|[+-]\d\d(:?\d\d)?)$`,
    },
    write: (value) => `${value}.toISOString()`,
    read: { helper: "$readDate" },
  },
};
