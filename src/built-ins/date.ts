import { js } from "../code";
import type { BuiltIn } from "./descriptor";

export const DATE: BuiltIn = {
  name: "Date",
  isLeaf: true,
  isMoment: true,
  prototype: Date.prototype,
  equals: (left, right, numbers) => numbers(js`${left}.getTime()`, js`${right}.getTime()`),
  compare: (left, right, numbers) => numbers(js`${left}.getTime()`, js`${right}.getTime()`),
  clone: (value) => js`new Date(${value}.getTime())`,
  hash: (value) => js`$hashDate(${value})`,
  print: (value) => js`$dateText(${value})`,
  default: () => js`new Date(0)`,
  text: { pattern: js`$isoDate()` },
  json: {
    expected: "an ISO date-time",
    // The pattern has every spelling that is read, and no leap second. The format tells tools that this is a date.
    schema: {
      type: "string",
      format: "date-time",
      pattern: String.raw`^(\d{4}|[+-]\d{6})-\d\d-\d\d[Tt ]\d\d:\d\d(:[0-5]\d(\.\d+)?)? ?([Zz]|[Uu][Tt][Cc]|[+-]\d\d(:?\d\d)?)$`,
    },
    write: (value) => js`${value}.toISOString()`,
    read: { helper: js`$readDate` },
  },
};
