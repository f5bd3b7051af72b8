// The forty types of a clinic's app, which can be written out for derive.macro or for a schema library.

/** Describes the types with the given builders, each after those it uses. `named` refers to one of them. */
function clinic({ text, number, flag, date, anything, oneOf, list, table, maybe, orNull, object, tagged, named }) {
  const stamp = named("Stamp");
  return {
    Stamp: object({ by: text, at: date, revision: number }),
    Name: object({ given: list(text), family: text, title: maybe(text) }),
    Phone: object({ prefix: text, digits: text }),
    Place: object({ street: text, town: text, zip: text, floor: maybe(number) }),
    Contact: tagged({ call: { phone: named("Phone") }, mail: { to: text }, post: { place: named("Place") } }),
    Language: oneOf("en", "de", "fr", "tr"),
    Person: object({ name: named("Name"), born: date, contacts: list(named("Contact")), speaks: named("Language") }),
    Insurer: object({ code: text, office: named("Place"), rates: table(number) }),
    Policy: object({ insurer: named("Insurer"), member: text, until: orNull(date) }),
    Allergy: object({ agent: text, grade: oneOf("mild", "severe"), confirmed: flag }),
    Patient: object({
      id: text,
      person: named("Person"),
      policy: maybe(named("Policy")),
      allergies: list(named("Allergy")),
      notes: table(anything),
      stamp,
    }),
    Specialty: oneOf("general", "cardiology", "surgery", "radiology", "children"),
    Doctor: object({ id: text, person: named("Person"), fields: list(named("Specialty")), licence: text }),
    Room: object({ wing: text, door: number, beds: number }),
    Ward: object({ title: text, head: named("Doctor"), rooms: list(named("Room")) }),
    Period: object({ from: date, to: date }),
    Shift: object({ doctor: named("Doctor"), period: named("Period"), onCall: flag }),
    Booking: tagged({ asked: { wish: text }, fixed: { period: named("Period") }, dropped: { why: maybe(text) } }),
    Visit: object({ patient: named("Patient"), doctor: named("Doctor"), booking: named("Booking"), stamp }),
    Unit: oneOf("mg", "ml", "mmHg", "kg"),
    Amount: object({ size: number, unit: named("Unit") }),
    Reading: object({ what: text, amount: named("Amount"), taken: date, device: orNull(text) }),
    Drug: object({ code: text, brand: text, strength: named("Amount"), warnings: list(text) }),
    Dose: tagged({ daily: { times: number, each: named("Amount") }, once: { at: date }, needed: { most: number } }),
    Prescription: object({ drug: named("Drug"), dose: named("Dose"), refills: number, stamp }),
    Diagnosis: object({ icd: text, certain: flag, remark: maybe(text) }),
    Sample: object({ barcode: text, drawn: date, fasting: flag }),
    Outcome: tagged({
      waiting: { place: number },
      done: { readings: list(named("Reading")) },
      lost: { raw: anything },
    }),
    LabOrder: object({ sample: named("Sample"), outcome: named("Outcome"), urgent: flag, stamp }),
    Scan: object({ url: text, bytes: number, headers: table(text) }),
    Chart: object({
      visit: named("Visit"),
      diagnoses: list(named("Diagnosis")),
      prescriptions: list(named("Prescription")),
      orders: list(named("LabOrder")),
      scans: list(named("Scan")),
    }),
    Stay: object({ patient: named("Patient"), ward: named("Ward"), room: named("Room"), left: orNull(date) }),
    Referral: object({ chart: named("Chart"), to: named("Specialty"), letter: text }),
    Fee: object({ item: text, cents: number, covered: flag }),
    Bill: object({ patient: named("Patient"), fees: list(named("Fee")), due: date, stamp }),
    Claim: object({ bill: named("Bill"), policy: named("Policy"), reply: maybe(anything) }),
    Consent: object({ patient: named("Patient"), scopes: table(flag), period: named("Period") }),
    Reminder: object({ visit: named("Visit"), through: named("Contact"), sent: orNull(date) }),
    Change: tagged({
      admitted: { stay: named("Stay") },
      referred: { to: named("Referral") },
      billed: { claim: named("Claim") },
    }),
    Journal: object({ changes: list(named("Change")), cursor: text, extra: table(anything) }),
  };
}

const entriesOf = (fields, write) => `{ ${Object.entries(fields).map(write).join(", ")} }`;
const quoted = (words) => words.map((word) => JSON.stringify(word));

/** A tagged union is the same in every notation, given a way to write an object, a literal and a choice. */
function withTagged(builders, choice) {
  const variant = ([kind, fields]) => builders.object({ kind: builders.oneOf(kind), ...fields });
  return { ...builders, tagged: (variants) => choice(Object.entries(variants).map(variant)) };
}

const TYPESCRIPT = withTagged(
  {
    text: "string",
    number: "number",
    flag: "boolean",
    date: "Date",
    anything: "unknown",
    oneOf: (...words) => quoted(words).join(" | "),
    list: (item) => `${item}[]`,
    table: (item) => `Record<string, ${item}>`,
    maybe: (optional) => ({ optional }),
    orNull: (type) => `${type} | null`,
    object: (fields) =>
      entriesOf(fields, ([key, type]) => (type.optional ? `${key}?: ${type.optional}` : `${key}: ${type}`)),
    named: (name) => name,
  },
  (variants) => variants.join(" | "),
);

function schemaNotation(library) {
  const isValibot = library === "valibot";
  const call = (name) => (argument) => `s.${name}(${argument})`;
  const toDate = "s.transform((text) => new Date(text))";
  const builders = {
    text: "s.string()",
    number: "s.number()",
    flag: "s.boolean()",
    date: `s.pipe(${isValibot ? "s.string(), s.isoTimestamp()" : "s.iso.datetime({ offset: true })"}, ${toDate})`,
    anything: "s.unknown()",
    oneOf: (...words) =>
      words.length === 1 ? `s.literal(${quoted(words)})` : `s.${isValibot ? "picklist" : "enum"}([${quoted(words)}])`,
    list: call("array"),
    table: (item) => `s.record(s.string(), ${item})`,
    maybe: call("optional"),
    orNull: call("nullable"),
    object: (fields) => `s.object(${entriesOf(fields, ([key, schema]) => `${key}: ${schema}`)})`,
    named: (name) => name,
  };
  return withTagged(builders, (variants) => `s.${isValibot ? "variant" : "discriminatedUnion"}("kind", [${variants}])`);
}

/** Each builder gives a function that makes JSON, since a type's data is made of that of earlier types. */
const SAMPLES = clinic(
  withTagged(
    {
      text: () => "word",
      number: () => 7,
      flag: () => true,
      date: () => "2025-03-04T05:06:07.000Z",
      anything: () => ({ nested: [1] }),
      oneOf: (word) => () => word,
      list: (item) => () => [item()],
      table: (item) => () => ({ entry: item() }),
      maybe: (value) => value,
      orNull: (value) => value,
      object: (fields) => () => Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, value()])),
      named: (name) => () => SAMPLES[name](),
    },
    (variants) => variants[1],
  ),
);

const NAMES = Object.keys(SAMPLES);

/** A file for each of the first `count` types, and a `main.ts` that exports `use` of each. */
function filesOf(definitions, { declare, importing = "import", use = String, head = "", count = NAMES.length }) {
  const names = NAMES.slice(0, count);
  const imports = (wanted, keyword) => wanted.map((name) => `${keyword} { ${name} } from "./${name}";\n`).join("");
  const files = names.map((name) => {
    const words = definitions[name].match(/\w+/g);
    const used = names.filter((other) => words.includes(other));
    return [`${name}.ts`, imports(used, importing) + declare(name, definitions[name])];
  });
  const main = `${head}${imports(names, "import")}export const all = { ${names.map((name) => `${name}: ${use(name)}`)} };`;
  return { ...Object.fromEntries(files), "main.ts": main };
}

function derivedApp(derives, options = {}) {
  const declare = (name, type) => `import { derive, ${derives} } from "derive.macro";
    export type ${name} = ${type};
    export const ${name} = derive(${derives}).for<${name}>();`;
  return filesOf(clinic(TYPESCRIPT), { declare, ...options });
}

function schemaApp(library, options = {}) {
  const declare = (name, schema) => `import * as s from "${library}";\nexport const ${name} = ${schema};`;
  return filesOf(clinic(schemaNotation(library)), { declare, ...options });
}

module.exports = { NAMES, SAMPLES, derivedApp, schemaApp };
