/** Names that generated code uses for itself, that need quotes, or that a built-in has. */
const AWKWARD_NAMES = ["value", "other", "depth", "length", "size", "name", "hash", "equals", "clone", "a-b", "0"];

const ATTRIBUTES = [
  { text: "@eq(skip)", derive: /Eq/, skips: { eq: true, ord: true, hash: true } },
  { text: "@partial_eq(skip)", derive: /Eq/, skips: { eq: true, ord: true, hash: true } },
  { text: "@debug(skip)", derive: /Debug/, skips: { debug: true } },
  { text: "@hash(skip)", derive: /Hash/, skips: { hash: true } },
  { text: "@ord(skip)", derive: /Ord/, skips: { ord: true } },
  { text: "@ord(reverse)", derive: /Ord/, isReversed: true },
];

function attributeFor(place) {
  const fitting = ATTRIBUTES.filter(({ derive }) => place.derives.some((name) => derive.test(name)));
  return !place.isErased && fitting.length > 0 && place.uses("skip", 0.15) ? place.random.pick(fitting) : {};
}

/** A type with a companion, in this file or the other, for `@with` to name. */
function ownedType(place) {
  const home = place.but({ depth: place.depth - 1, file: place.random.pick([place.file, "other"]) });
  const fields = fieldsFor(home);
  const type = home.alias({ text: bodyOf(fields), draw: (spot) => objectCode(fields, spot) });
  home.companion(type);
  return type;
}

function keyFor(place) {
  const awkward = place.random.pick(AWKWARD_NAMES);
  if (place.uses("awkward name", 0.08) && place.claim(awkward)) return { name: awkward, key: `"${awkward}"` };
  const name = place.key();
  if (!place.uses("computed key", 0.06)) return { name, key: name };
  if (place.random.chance(0.5))
    return { name, key: `[${place.declareValue("KEY", (constant) => `const ${constant} = "${name}";`)}]` };
  return { name, key: `[${place.declareValue("Keys", (keys) => `enum ${keys} { Key = "${name}" }`)}.Key]` };
}

/** A field: how it is written, and `draw`, which gives its value with the attribute's meaning applied. */
function fieldFor(place, { name, key } = keyFor(place)) {
  const isOwned = !place.isErased && place.depth > 0 && place.uses("@with", 0.06);
  const attribute = attributeFor(place);
  const type = isOwned ? ownedType(place) : place.type({ isOrdered: place.isOrdered && !attribute.skips?.ord });
  const remarks = [attribute.text ?? [], isOwned ? `@with(${type.text})` : []].flat();
  const enter = (spot) =>
    spot.but({
      skips: { ...spot.skips, ...attribute.skips },
      direction: attribute.isReversed ? -spot.direction : spot.direction,
    });
  return {
    name,
    key,
    type,
    comment: remarks.length > 0 ? `/** ${remarks.join(" ")} */ ` : "",
    isOptional: place.uses("optional", 0.2),
    isReadonly: place.uses("readonly", 0.15),
    enter,
  };
}

function fieldsFor(place, least = 1) {
  return place.random.several(least, 3, () => fieldFor(place));
}

/** A field that is no more than a name and a type. */
function bareField(name, type) {
  return { name, key: name, type, comment: "", enter: (spot) => spot };
}

function memberText({ comment, isReadonly, key, isOptional, type }) {
  return `${comment}${isReadonly ? "readonly " : ""}${key}${isOptional ? "?" : ""}: ${type.text};`;
}

function bodyOf(fields, ...more) {
  return `{ ${[...fields.map(memberText), ...more].join(" ")} }`;
}

/** `absent` and `present` spell the field's two states. */
function fieldCode({ type, isOptional, enter }, outer, absent = "undefined", present = (code) => code) {
  const spot = enter(outer);
  if (!isOptional) return present(type.draw(spot));
  if (spot.fuel <= 0) return absent;
  if (spot.random.chance(0.6)) return present(type.draw(spot));
  return spot.leaf(absent, present(type.draw(spot.inert)));
}

function objectCode(fields, spot) {
  const entries = fields.map((field) => {
    const entry = (code) => `[["${field.name}", ${code}]]`;
    return `...${fieldCode(field, spot, spot.either("[]", entry("undefined")), entry)}`;
  });
  return `Object.fromEntries(reordered([${entries.join(", ")}]))`;
}

module.exports = { bareField, bodyOf, fieldCode, fieldFor, fieldsFor, memberText, objectCode };
