// Writes docs/attributes.md from the derives' descriptors: `node scripts/attributes-page.js`, after a build.
const fs = require("node:fs");
const path = require("node:path");
const { SUBJECTS } = require("../dist/derives/constraints/constraint");
const { DERIVES } = require("../dist/derives");
const { optionSpec } = require("../dist/syntax/attributes/schema");

const FORMATS = {
  "<format>": ['"…", expressions', "Prints this format, with these arguments"],
  "<function>": ["function", "Prints what the function returns for the value"],
  default: [
    'default("…")',
    "The format of variants that have none, inside the union's [wrapper](formatting.md#a-format-for-a-whole-union)",
  ],
  override: ['override("…")', "Prints this format without the union's wrapper around it"],
  rename_all: [
    'rename_all = "…"',
    "Prints the names of variants in [another case](formatting.md#cases), such as `snake_case`",
  ],
  bound: ["bound(T: Type)", "Prints the type parameter `T` as if it were declared `T extends Type`"],
};
const DISPLAY = {
  ...FORMATS,
  alt: ['alt = "…"', "A second format, for `displayAlt` and `{:#}`"],
  doc_comments: "Uses doc comments as formats",
  inner: "Prints the only field, or the name if there is none",
  names: "Prints the name in PascalCase, without the fields: `Move { .. }`",
  lowercase: "Prints the name in lower case, with the fields",
  uppercase: "Prints the name in upper case, with the fields",
  separator: ['separator = "…"', "The text between the items of a list"],
  opt: "Prints nothing for `null` and `undefined`",
};
const FROM_RUST = "Nothing. It is accepted so that attributes can be copied from Rust.";
const NO_EFFECT = { owned: FROM_RUST, ref: FROM_RUST };
const CHOSEN_FIELD = { "<bare>": "The derive works on this field", skip: "The derive does not work on this field" };
const CHOSEN_VARIANTS = {
  "<bare>": "Only the variants with this attribute get a function",
  skip: "This variant gets no function",
};
const withAssign = (names) => names.split(" ").flatMap((name) => [name, `${name}_assign`]);

/** By page of the manual: some attributes, and for each option its meaning, after its spelling if that is more than its name. */
const PAGES = {
  "[Text](formatting.md)": [
    [["display", "displaydoc"], DISPLAY],
    [["debug"], { ...FORMATS, skip: "Hides this field. On an object or variant, it hides all the fields." }],
    ["binary octal lower_hex upper_hex lower_exp upper_exp pointer".split(" "), FORMATS],
    [
      ["prefix_enum_doc_attributes"],
      { "<bare>": "Uses doc comments as formats, with the union's before each variant's" },
    ],
    [["ignore_extra_doc_attributes"], { "<bare>": "Uses the first paragraph of each doc comment as the format" }],
  ],
  "[Errors](errors.md)": [
    [
      ["error"],
      {
        ...DISPLAY,
        "<format>": ['"…", expressions', "The message"],
        source: "This field is the cause",
        backtrace: "This field supplies the stack",
        not: ["not(source), not(backtrace)", "This field is not the cause, or not the stack, whatever it is called"],
        skip: "This field is neither cause nor stack. On an object or variant, no field is.",
        transparent: "The error takes its message and cause from its only field",
      },
    ],
    [["source"], { "<bare>": "This field is the cause" }],
    [["backtrace"], { "<bare>": "This field supplies the stack" }],
  ],
  "[JSON and forms](json.md)": [
    [
      ["serde"],
      {
        rename: ['rename = "…"', "Sets the key of a field, or the name of a variant"],
        rename_all: ['rename_all = "…"', "Changes the case of an object's keys, or of a union's variant names"],
        rename_all_fields: ['rename_all_fields = "…"', "Changes the case of the keys of every variant"],
        alias: ['alias = "…"', "Reads this name too"],
        default: [
          "default, default = function",
          "Reads a missing key as an empty value such as `0`, or as what the function returns",
        ],
        default_value: ["default_value = expression", "Reads a missing key as this value"],
        skip: "Neither writes nor reads it",
        skip_serializing: "Does not write it",
        skip_deserializing: "Does not read it",
        skip_serializing_if: ["skip_serializing_if = function", "Does not write it when the function returns true"],
        flatten: "Puts the field's keys among those of the outer object",
        deny_unknown_fields: "Rejects data that has an unknown key",
        transparent: "Writes and reads only the value of the one field: `{ value: 3 }` is `3`",
        tag: ['tag = "…"', "The key that holds the variant's or the type's name"],
        content: ['content = "…"', "Beside `tag`, the key that holds the fields"],
        external: 'Writes each variant as `{ "Name": fields }`',
        untagged: "Writes no tag, and reads the first variant that fits",
        other: "Reads every unknown tag as this variant",
        display: "Writes its Display text, and reads that as FromStr does",
        from: ["from = Type", "Reads the data as `Type`, and converts that to this type"],
        into: ["into = Type", "Converts the value to `Type`, and writes that"],
        serialize_with: ["serialize_with = function", "Writes what the function returns"],
        deserialize_with: [
          "deserialize_with = function",
          "Calls the function with the unchecked data, to get the value",
        ],
        with: ["with = object", "Uses that object's `serialize` and `deserialize`"],
        expecting: ['expecting = "…"', "Names the type in messages, as in 'expected a seat, found a string'"],
      },
    ],
  ],
  "[Parsing](parsing.md)": [
    [
      ["from_str"],
      {
        alias: ['alias = "…"', "Accepts another spelling"],
        ignore_case: "Matches the format's own text, aliases and literals in any case",
        rename_all: ['rename_all = "…"', "Reads the names of variants in another case"],
        regex: ["regex = /…/", "The field is read from the text that the pattern matches"],
        skip: "This variant is never parsed",
        error: ["error = function", "The function is given the usual error, and returns your own"],
      },
    ],
  ],
  "[Equality and defaults](values.md)": [
    [
      ["eq", "partial_eq"],
      { skip: "Eq, Ord and Hash ignore this field. On an object or variant, they ignore all its fields." },
    ],
    [
      ["default"],
      {
        "<bare>": "Marks the default variant. On a field, `@default 3` gives its value.",
        "<expression>": ["expression", "The field's default"],
      },
    ],
  ],
  "[Order and hashes](order.md)": [
    [
      ["ord"],
      {
        skip: "Ord ignores this field. On an object or variant, it ignores all its fields.",
        reverse: "Sorts by this field from the greatest down",
      },
    ],
    [["hash"], { skip: "Hash ignores this field. On an object or variant, it ignores all its fields." }],
  ],
  "[Conversions and variants](conversions.md)": [
    [
      ["from"],
      {
        "<bare>": "`from` makes only the variants with this attribute. On a field, that field gets the argument.",
        "<type>": ["Type, …", "`from` takes these types, and converts them to the field's type"],
        forward: "`from` takes whatever the field's type can be made from",
        skip: "Leaves this variant out",
      },
    ],
    [
      ["into", "into_mut"],
      {
        "<bare>": "`into` gives this field. On an object, it gives all the fields.",
        "<type>": ["Type, …", "`into` can also convert to these types. It does nothing in `@into_mut`."],
        skip: "Leaves this field out",
        owned: "The same as no option, as Rust spells it",
        ref: "The same as no option, as Rust spells it",
        ref_mut: "Adds `intoMut`, which TypeScript sees only if you list IntoMut",
      },
    ],
    [["try_from"], { repr: FROM_RUST, skip: "Leaves this variant out" }],
    [
      ["try_into"],
      {
        "<bare>": "`tryInto` converts only the variants with this attribute",
        skip: "Leaves this variant or field out",
        error: ["error = function", "The function is given the usual error, and returns your own"],
        ...NO_EFFECT,
      },
    ],
    [["is_variant"], CHOSEN_VARIANTS],
    [["unwrap", "try_unwrap"], { ...CHOSEN_VARIANTS, ...NO_EFFECT }],
  ],
  "[Operators and access](operators.md)": [
    [
      [...withAssign("add sub bit_and bit_or bit_xor"), "not", "neg", "sum", "product"],
      { skip: "The field keeps the value that it has in the left operand" },
    ],
    [
      withAssign("mul div rem shl shr"),
      {
        skip: "The field keeps the value that it has in the left operand",
        forward: '`mul(a, b)` combines two values, field by field. Also write `Mul<"forward">` in the call.',
      },
    ],
    [["as_ref", "as_mut"], { ...CHOSEN_FIELD, forward: "Gives what the field's own AsRef gives" }],
    [["deref", "deref_mut"], { ...CHOSEN_FIELD, forward: "Gives what the field's own Deref gives" }],
    [["index", "index_mut"], CHOSEN_FIELD],
    [["into_iterator"], { ...CHOSEN_FIELD, ...NO_EFFECT }],
  ],
  "[Test data](test-data.md)": [
    [["arbitrary"], { with: ["with = function", "Calls the function with a seed, to get the value"] }],
  ],
  "[Any derive](types.md)": [
    [
      ["with"],
      { "<owner>": ["Companion", "Derives call that companion or class for this field, as in `Money.equals(a, b)`"] },
    ],
    [["repr"], { "<integer>": ["u8", "The number is an integer of this width: `i8` to `i128`, or `u8` to `u128`"] }],
  ],
};

const CONSTRAINTS = {
  minimum: "At least this much",
  maximum: "At most this much",
  exclusiveMinimum: "More than this",
  exclusiveMaximum: "Less than this",
  multipleOf: "A multiple of this",
  integer: "A whole number",
  minLength: "At least this many code points",
  maxLength: "At most this many code points",
  pattern: "A match for this regular expression",
  format: "A known format, such as `email` or `uuid`",
  minItems: "At least this many items",
  maxItems: "At most this many items",
  uniqueItems: "No two items with the same contents",
  validate: "That this function neither returns `false` nor throws",
};

const POSITIONS = { union: "union", record: "object", variant: "variant", field: "field" };
const table = (head, rows) =>
  [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");

function rowsOf(attribute, meanings) {
  const options = DERIVES.schemas.all.get(attribute).allOptions;
  const lacking = Object.keys(options).find((option) => !(option in meanings));
  if (lacking) throw new Error(`Describe \`@${attribute}(${lacking})\` in ${__filename}.`);
  return Object.entries(meanings).map(([option, meaning]) => {
    const [spelling, text] = Array.isArray(meaning) ? meaning : [option, meaning];
    const on = Object.keys(POSITIONS).filter((position) => optionSpec(options, option).on.includes(position));
    return [
      option === "<bare>" ? "none" : `\`${spelling}\``,
      on.map((position) => POSITIONS[position]).join(", "),
      text,
    ];
  });
}

function groupOf([attributes, meanings]) {
  const [rows, ...others] = attributes.map((attribute) => rowsOf(attribute, meanings));
  if (others.some((each) => String(each) !== String(rows))) throw new Error(`${attributes} differ in their options.`);
  return `**${attributes.map((name) => `\`@${name}\``).join(", ")}**\n\n${table(["Option", "On", "Does"], rows)}`;
}

function attributesPage() {
  const described = Object.values(PAGES).flatMap((groups) => groups.flatMap(([attributes]) => attributes));
  const lacking = [...DERIVES.schemas.all.keys()].find((name) => !described.includes(name));
  if (lacking) throw new Error(`Describe \`@${lacking}\` in ${__filename}.`);
  const constraints = Object.entries(SUBJECTS).map(([tag, kinds]) => [
    `\`@${tag}\``,
    tag === "validate" ? "anything" : kinds.join(", "),
    CONSTRAINTS[tag],
  ]);
  const sections = [
    "# Attributes",
    `An attribute is a tag in a comment, such as \`/** @serde(rename = "id") */\`, that changes what a derive does. It belongs to
the type, variant or field that follows the comment. Several options are separated by commas, and each name may be written in
snake_case or camelCase.`,
    `\`\`\`ts
/** @display("user {id}") */
type User = { /** @serde(rename = "user_id") */ id: number };
const User = derive(Display, Serialize).for<User>();

User.display({ id: 7 }); // => "user 7"
User.serialize({ id: 7 }); // => { user_id: 7 }
\`\`\``,
    `Each heading below links to the page that explains its attributes.
In the column "On", an **object** is an object type, interface, class or tuple. A **variant** is one member of a tagged union
or an enum. An alias of one plain value, such as \`type Id = string\`, counts as both an object and a field. The option "none"
is the attribute with no parentheses.`,
    ...Object.entries(PAGES).flatMap(([title, groups]) => [`## ${title}`, ...groups.map(groupOf)]),
    "## [Constraints](validation.md#constraints)",
    "These stand on a field or an alias, and are checked where Validate is listed. They need no parentheses: `@minimum 1`.",
    table(["Tag", "On", "Requires"], constraints),
    "## [Warnings](diagnostics.md#warnings)",
    "`@allow(DM701)` silences that warning in the type, variant or field that it stands on.",
  ];
  return `${sections.join("\n\n")}\n`;
}

if (require.main === module) fs.writeFileSync(path.join(__dirname, "../docs/attributes.md"), attributesPage());
module.exports = { attributesPage };
