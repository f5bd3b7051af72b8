const fc = require("fast-check");

const pick = (...choices) => fc.constantFrom(...choices);
const words = (text) => pick(...text.trim().split(/\s+/));
const glued = (piece, maxLength, separator = "") =>
  fc.array(piece, { maxLength }).map((pieces) => pieces.join(separator));
const template = (strings, ...parts) => fc.tuple(...parts).map((values) => String.raw({ raw: strings }, ...values));

const fieldName = pick(
  ..."a b c value self _0 source cause name message kind length constructor __proto__ class é".split(" "),
  '"x-y"',
  '"a`${b}"',
  '"\\u2028"',
  "0",
);
const tag = pick(
  '"a"',
  '"b"',
  '"c"',
  '"A"',
  '"not_found"',
  '""',
  '"toString"',
  '"__proto__"',
  '"`${"',
  "1",
  "-1",
  "2n",
  "true",
  "null",
  "E.One",
  "E.Two",
);

const formatText = glued(
  fc.oneof(
    words(
      "{} {0} {1} {a} {b} {a:?} {b:#?} {a:>5} {0:05.1} {:x} {a:e} {a:p} {_variant} {_name} {_value} {self:?} {a.b} {a:b$} {:.*} {{ }} - ` $ \\\\ \\n",
    ),
    glued(words("{ } : . * $ # ? + - < ^ 0 1 99999 a x é 😀 ( ) [ ] \\u{ \\x"), 6),
  ),
  3,
);

const attributeName =
  words(`display display display debug error from into from_str try_into unwrap is_variant add mul as_ref deref index
  into_iterator eq default with repr source backtrace lower_hex dispaly`);
const item = fc.oneof(
  template`"${formatText}"`,
  template`${words("default override")}("${formatText}")`,
  words(`skip forward inner names lowercase transparent doc_comments source not(source) rename_all="kebab-case" alt="{0}" separator=""
    bound(T:number) string bigint [number,string] A B K Far i8 Debug a+1 .0 .a self.a ref_mut(string) x=>x`),
  glued(
    words(
      "( ) [ ] { } < > , = : . ... ' \" ` ${ / \\ @ # a 1 => await this new class function super import yield ? ! \u2028",
    ),
    6,
  ),
);
const attribute = fc.oneof(
  { weight: 5, arbitrary: template`@${attributeName}(${glued(item, 2, ", ")})` },
  template`@${attributeName}`,
  formatText,
);
const sensibleAttribute = pick(
  ...[
    "@debug(skip)",
    "@eq(skip)",
    "@add(skip)",
    "@from",
    "@from(forward)",
    "@from(string)",
    "@into(string)",
    "@default",
    "@deref",
    "@with(Far)",
  ],
  ...[
    '@display("{0}")',
    '@display("<{0:?}>")',
    '@display("{_name}: {0:>4}")',
    "@display(names)",
    "@display(lowercase)",
    "@display(Debug)",
    "@source",
  ],
);

function declarations(note) {
  const comment = fc.oneof(
    { weight: 9, arbitrary: fc.constant("") },
    note.map((text) => `/** ${text.replaceAll("*/", "")} */ `),
  );
  const { type, fields } = fc.letrec((tie) => ({
    fields: fc
      .uniqueArray(fc.tuple(comment, fieldName, pick("", "", "", "?"), tie("type")), {
        maxLength: 3,
        selector: ([, name]) => name,
      })
      .map((all) => all.map(([note, name, optional, type]) => `${note}${name}${optional}: ${type};`).join(" ")),
    variant: fc.oneof(
      tag,
      template`{ type: ${tag}; ${tie("fields")} }`,
      template`[${tag}, ${tie("type")}]`,
      words("A B K"),
    ),
    type: fc.oneof(
      { maxDepth: 3, depthSize: "small" },
      words(
        "number number string boolean bigint A B A B K E T G<number> G<A> Far Date Error unknown never null symbol Uint8Array",
      ),
      template`{ ${tie("fields")} }`,
      fc
        .array(template`${comment}${tie("variant")}`, { minLength: 2, maxLength: 3 })
        .map((all) => `(${all.join(" | ")})`),
      template`(${tie("type")} ${pick("|", "|", "&")} ${tie("type")})`,
      template`${tie("type")}${pick("[]", "[]", '["a"]', "[number]")}`,
      template`[${tie("type")}, ${pick("number", "string?", "...A[]")}]`,
      template`${words("Set Readonly Partial G NonNullable")}<${tie("type")}>`,
      template`${words("Map Record Pick Omit Exclude")}<${pick("string", "A", '"a"')}, ${tie("type")}>`,
    ),
  }));
  const classFields = glued(template`${comment}${words("a b #p source name")}: ${type} = null!;`, 2, " ");
  return template`import { Far } from "./far";
enum E { One, Two }
${comment}type A = ${type};
${comment}type B = ${type};
${comment}interface G<T> ${pick("", "", "", "extends A ")}{ ${fields} }
${comment}class K ${pick("", "", "extends Error ", "extends Far ")}{ ${classFields} }`;
}

const deriveName =
  words(`Display Display Debug Debug LowerHex Pointer Error Constructor From From<string> Into Into<number> IntoMut FromStr FromStr TryFrom
  TryInto IsVariant Unwrap Match Variants Add Mul Mul<"forward"> ShlAssign AddAssign Not Sum AsRef AsMut Deref Deref<"a","forward"> DerefMut Index IndexMut
  IntoIterator PartialEq Eq Clone Default`);
const list = fc.oneof({ weight: 4, arbitrary: deriveName }, template`${deriveName}, ${deriveName}`);

/** Whole files: types of every form, with attributes that are plausible or wild, and derives for them. */
function programs(isWild) {
  const call = template`derive(${list}).for<${words("A A B G<unknown> G<B> K E")}>()`;
  const calls = fc.oneof({ weight: 3, arbitrary: fc.tuple(call) }, fc.tuple(call, call));
  return fc
    .tuple(declarations(isWild ? attribute : sensibleAttribute), calls, fc.oneof(pick(null), pick(null), list))
    .map(([types, all, onClass]) => {
      const decorated = onClass ? types.replace("class K", `@derive(${onClass}) class K`) : types;
      return `${decorated}\nexport const all = [${all.join(", ")}];`;
    });
}

const oneAttribute = template`/** ${attribute.map((text) => text.replaceAll("*/", ""))} */\ninterface One { a: number; b?: string }\nderive(${list}).for<One>();`;
const formatCalls = template`const a = 1, b = 2;\nformat("${formatText}"${pick("", ", a", ", a, b", ', "s", [b]')});`;

module.exports = { formatCalls, oneAttribute, programs };
