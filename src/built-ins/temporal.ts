import { js } from "../code";
import type { BuiltIn } from "./descriptor";

const POLYFILLS = {
  "@js-temporal/polyfill": "@js-temporal/polyfill",
  "temporal-polyfill": "temporal-polyfill",
  "temporal-polyfill-lite": "temporal-polyfill-lite",
  "temporal-spec": "temporal-polyfill",
};

const EPOCH = "1970-01-01T00:00:00.000Z";
const DAY = String.raw`(?:\d{4}|[+-]\d{6})-\d\d-\d\d`;
const MINUTES = String.raw`T\d\d:\d\d`;
const SECONDS = String.raw`:[0-5]\d(?:\.\d{1,9})?`;
const OFFSET = String.raw`(?:Z|[+-]\d\d:\d\d)`;
const CALENDAR = String.raw`(?:\[u-ca=[a-z\d-]{1,32}\])?`;

interface TemporalClass {
  name: string;
  expected: string;
  /** The text that is accepted. `from` alone takes more, and would drop the time of a text that is read as a day. */
  form: string;
  /** The format of JSON Schema that it has, if any. */
  format?: string;
  /** How many characters of a `Date`'s ISO text it is made from. */
  isoLength: number;
  hasCalendar: boolean;
}

function temporal({ name, expected, form, format, isoLength, hasCalendar }: TemporalClass): BuiltIn {
  return {
    name,
    polyfills: POLYFILLS,
    isLeaf: true,
    isImmutable: true,
    // Unlike `instanceof`, the tag holds for the runtime's own values and for those of every polyfill.
    test: (value) => js`$classTag(${value}) === ${name}`,
    equals: (left, right) => js`${left}.equals(${right})`,
    compare(left, right) {
      const order = js`${left}.constructor.compare(${left}, ${right})`;
      // `compare` ignores the calendar, and `equals` does not.
      return hasCalendar ? js`(${order} || $ascending(${left}.calendarId, ${right}.calendarId))` : order;
    },
    // Hashes may be stored, and `$hashUnknown` gives 0 for any object that has `equals` and no `hash`.
    hash: () => js`0`,
    print: (value) => js`${value}.toString()`,
    default: (type) => js`${type}.from(${EPOCH.slice(0, isoLength)})`,
    fromDate: (date, type) => js`${type}.from(${date}.toISOString().slice(0, ${isoLength}))`,
    text: { expected, extent: new RegExp(form), parse: (text, type) => js`${type}.from(${text})` },
    json: {
      expected,
      schema: { type: "string", ...(format && { format }), pattern: `^${form}$` },
      write: (value) => js`${value}.toString()`,
      // With no match, reading `[0]` throws.
      read: { parse: (text, type) => js`${type}.from(${new RegExp(`^${form}$`)}.exec(${text})[0])` },
    },
  };
}

export const TEMPORAL: BuiltIn[] = [
  temporal({
    name: "Temporal.Instant",
    expected: "an ISO date-time",
    form: DAY + MINUTES + SECONDS + OFFSET,
    format: "date-time",
    isoLength: 24,
    hasCalendar: false,
  }),
  temporal({
    name: "Temporal.PlainDate",
    expected: "an ISO date",
    form: DAY + CALENDAR,
    format: "date",
    isoLength: 10,
    hasCalendar: true,
  }),
  temporal({
    name: "Temporal.PlainDateTime",
    expected: "an ISO date-time with no offset",
    form: `${DAY}${MINUTES}(?:${SECONDS})?${CALENDAR}`,
    isoLength: 23,
    hasCalendar: true,
  }),
];
