// Writes docs/attributes.md from the derives' descriptors: `node scripts/attributes-page.js`, after a build.
const fs = require("node:fs");
const path = require("node:path");
const { SUBJECTS } = require("../dist/constraints/constraint");
const { DERIVES } = require("../dist/derives");

const FORMATS = {
  "<format>": ['"…", expressions', "Prints this format, with these arguments"],
  "<function>": ["function", "Prints what the function returns for the value"],
  default: ['default("…")', "The format of the variants that have none, inside the union's `{_variant}` format"],
  override: ['override("…")', "A format that the union's `{_variant}` format is not put around"],
  rename_all: ['rename_all = "…"', "Prints the names of variants in another case"],
  bound: ["bound(T: Type)", "Prints the type parameter `T` as if it were declared `T extends Type`"],
};
const DISPLAY = {
  ...FORMATS,
  alt: ['alt = "…"', "A second format, for `displayAlt` and `{:#}`"],
  doc_comments: "Uses doc comments as formats",
  inner: "Prints the only field, or the name if there is none",
  names: "Prints the name without the fields",
  lowercase: "Prints the name in lower case, with the fields",
  uppercase: "Prints the name in upper case, with the fields",
  separator: ['separator = "…"', "The text between the items of a list"],
  opt: "Prints nothing for `null` and `undefined`",
};
const NO_EFFECT = { owned: "Nothing. It is accepted because Rust has it.", ref: "Likewise" };
const CHOSEN_FIELD = { "<bare>": "Chooses this field", skip: "Rules this field out" };
const CHOSEN_VARIANTS = {
  "<bare>": "Gives a member to the marked variants only",
  skip: "Gives this variant no member",
};
const withAssign = (names) => names.split(" ").flatMap((name) => [name, `${name}_assign`]);

/** By page of the manual: some attributes, and for each option its meaning, after its spelling if that is more than its name. */
const PAGES = {
  "[Text](formatting.md)": [
    [["display", "displaydoc"], DISPLAY],
    [["debug"], { ...FORMATS, skip: "Leaves the field out, or all the fields" }],
    ["binary octal lower_hex upper_hex lower_exp upper_exp pointer".split(" "), FORMATS],
    [["prefix_enum_doc_attributes"], { "<bare>": "Puts the union's doc comment before that of each variant" }],
    [["ignore_extra_doc_attributes"], { "<bare>": "Uses only the first paragraph of each doc comment" }],
  ],
  "[Errors](errors.md)": [
    [
      ["error"],
      {
        ...DISPLAY,
        "<format>": ['"…", expressions', "The message"],
        source: "This field is the cause",
        backtrace: "This field supplies the stack",
        not: ["not(source), not(backtrace)", "This field is neither, whatever it is called"],
        skip: "Takes no cause or stack from this field, or from any",
        transparent: "Has the message and cause of its only field",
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
        default: ["default, default = function", "Fills in what is missing"],
        default_value: ["default_value = expression", "Reads a missing key as this"],
        skip: "Neither writes nor reads it",
        skip_serializing: "Does not write it",
        skip_deserializing: "Does not read it",
        skip_serializing_if: ["skip_serializing_if = function", "Does not write it when the function returns true"],
        flatten: "Puts the field's keys among those of the outer object",
        deny_unknown_fields: "Makes an unknown key an issue",
        transparent: "Carries an object as its only field",
        tag: ['tag = "…"', "The key that holds the variant's or the type's name"],
        content: ['content = "…"', "Beside `tag`, the key that holds the fields"],
        external: 'Writes each variant as `{ "Name": fields }`',
        untagged: "Writes no tag, and reads the first variant that fits",
        other: "Reads every unknown tag as this variant",
        display: "Carries it as its Display text, which FromStr reads",
        from: ["from = Type", "Reads that type, and converts it"],
        into: ["into = Type", "Converts it to that type, and writes that"],
        serialize_with: ["serialize_with = function", "Writes what the function returns"],
        deserialize_with: ["deserialize_with = function", "Gives the function the raw data to read"],
        with: ["with = object", "Uses that object's `serialize` and `deserialize`"],
        expecting: ['expecting = "…"', "Words the issue for data of the wrong kind"],
      },
    ],
  ],
  "[Parsing](parsing.md)": [
    [
      ["from_str"],
      {
        alias: ['alias = "…"', "Accepts another spelling"],
        ignore_case: "Matches fixed text in any case",
        rename_all: ['rename_all = "…"', "Reads the names of variants in another case"],
        regex: ["regex = /…/", "The text that this field takes"],
        skip: "Never gives this variant",
        error: ["error = function", "Makes your own error from the usual one"],
      },
    ],
  ],
  "[Equality and defaults](values.md)": [
    [["eq", "partial_eq"], { skip: "Leaves the field, or all the fields, out of equality, order and the hash" }],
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
        skip: "Leaves the field, or all the fields, out of the order",
        reverse: "Sorts by this field from the greatest down",
      },
    ],
    [["hash"], { skip: "Leaves the field, or all the fields, out of the hash" }],
  ],
  "[Conversions and variants](conversions.md)": [
    [
      ["from"],
      {
        "<bare>": "Makes this variant, or gives this field the argument",
        "<type>": ["Type, …", "Takes these types in place of the field's own"],
        forward: "Takes whatever the field's type can be made from",
        skip: "Leaves this variant out",
      },
    ],
    [
      ["into", "into_mut"],
      {
        "<bare>": "Offers this field, or all of them",
        "<type>": ["Type, …", "Offers it as these types"],
        skip: "Leaves this field out",
        owned: "Rust's spelling of the attribute alone",
        ref: "Likewise",
        ref_mut: "Adds `intoMut`",
      },
    ],
    [["try_from"], { repr: "Takes the variants' values, as it does anyway", skip: "Leaves this variant out" }],
    [
      ["try_into"],
      {
        "<bare>": "Uses the marked variants only",
        skip: "Leaves it out",
        error: ["error = function", "Makes your own error from the usual one"],
        ...NO_EFFECT,
      },
    ],
    [["is_variant"], CHOSEN_VARIANTS],
    [["unwrap", "try_unwrap"], { ...CHOSEN_VARIANTS, ...NO_EFFECT }],
  ],
  "[Operators and access](operators.md)": [
    [
      [...withAssign("add sub bit_and bit_or bit_xor"), "not", "neg", "sum", "product"],
      { skip: "Does not operate on this field" },
    ],
    [
      withAssign("mul div rem shl shr"),
      { skip: "Does not operate on this field", forward: "Takes a value of the same type, in place of a number" },
    ],
    [["as_ref", "as_mut"], { ...CHOSEN_FIELD, forward: "Passes the request on to the field" }],
    [["deref", "deref_mut"], { ...CHOSEN_FIELD, forward: "Passes the request on to the field" }],
    [["index", "index_mut"], CHOSEN_FIELD],
    [["into_iterator"], { ...CHOSEN_FIELD, ...NO_EFFECT }],
  ],
  "[Test data](test-data.md)": [[["arbitrary"], { with: ["with = function", "Makes the value from a seed"] }]],
  "[Any derive](types.md)": [
    [["with"], { "<owner>": ["Companion", "Has that companion or class do each derive's work for the field"] }],
    [["repr"], { "<integer>": ["u8", "The number is an integer of this width: `i8` to `i128`, or `u8` to `u128`"] }],
  ],
};

const POSITIONS = { union: "union", record: "object", variant: "variant", field: "field" };
const table = (head, rows) =>
  [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");

function rowsOf(attribute, meanings) {
  const options = DERIVES.schemas.optionsOf(attribute, true);
  const lacking = Object.keys(options).find((option) => !(option in meanings));
  if (lacking) throw new Error(`Describe \`@${attribute}(${lacking})\` in ${__filename}.`);
  return Object.entries(meanings).map(([option, meaning]) => {
    const [spelling, text] = Array.isArray(meaning) ? meaning : [option, meaning];
    const on = Object.keys(POSITIONS).filter((position) => options[option].includes(position));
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
  ]);
  const sections = [
    "# Attributes",
    `An attribute is a tag in a comment, such as \`/** @serde(rename = "id") */\`, that changes what a derive does. It belongs to
the type, variant or field that follows the comment. Several options are parted by commas, and each name may be written in
snake_case or camelCase.`,
    `In the column "On", an **object** is an object type, interface, class or tuple. A **variant** is one member of a tagged union
or an enum. An alias of one plain value, such as \`type Id = string\`, counts as both an object and a field. The option "none"
is the attribute with no parentheses.`,
    ...Object.entries(PAGES).flatMap(([title, groups]) => [`## ${title}`, ...groups.map(groupOf)]),
    "## [Constraints](validation.md#constraints)",
    "These stand on a field or an alias, and hold where Validate is listed. They need no parentheses: `@minimum 1`.",
    table(["Tag", "Checks"], constraints),
    "## [Warnings](diagnostics.md#warnings)",
    "`@allow(DM701)` silences that warning in the type, variant or field that it stands on.",
  ];
  return `${sections.join("\n\n")}\n`;
}

if (require.main === module) fs.writeFileSync(path.join(__dirname, "../docs/attributes.md"), attributesPage());
module.exports = { attributesPage };
