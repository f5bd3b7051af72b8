const { Draft } = require("./draft");
const { Spot } = require("./spot");
const { CLASSES } = require("./types/classes");
const { CONTAINERS } = require("./types/containers");
const { literal, OBJECTS } = require("./types/objects");
const { SCALARS } = require("./types/scalars");
const { UNIONS } = require("./types/unions");
const { UNREAD } = require("./types/unread");

const FORMS = { ...SCALARS, ...CONTAINERS, ...OBJECTS, ...UNIONS, ...CLASSES, ...UNREAD };

const ROOTS = {
  record: { weight: 6, make: (place) => place.probe(literal(place)) },
  object: { ...OBJECTS.object, weight: 3 },
  "tagged union": { ...UNIONS["tagged union"], weight: 2 },
  class: { ...CLASSES.class, weight: 3 },
  imported: { weight: 1, make: (place) => place.but({ file: "other" }).named(literal(place.but({ file: "other" }))) },
  ...Object.fromEntries(
    ["array", "tuple", "Map", "recursive", "subclass", "union of kinds", "index signature", "object on a built-in"].map(
      (feature) => [feature, { ...FORMS[feature], weight: 0.4 }],
    ),
  ),
};

function usualDerives(random) {
  const isTotal = random.chance(0.8);
  const order = random.chance(0.45) ? ["Ord", "PartialOrd"] : [];
  return ["Clone", isTotal ? "Eq" : "PartialEq", "Debug", "Hash", ...order];
}

/**
 * The program for a seed: the declarations of its two files, the name of the companion for its root type, and the code
 * for a value of that type with its leaves. `without` lists features to leave out.
 */
function programOf(seed, { derives = usualDerives, without = [] } = {}) {
  const draft = new Draft(seed, FORMS, without);
  draft.derives = derives(draft.random);
  draft.isOrdered = draft.derives.includes("Ord");
  draft.depth = draft.random.pick([1, 1, 2, 2, 3]);
  const root = draft.named(draft.choose(ROOTS));
  const companion = draft.declareValue("Root", (name) => `const ${name} = ${draft.deriveCall}.for<${root.text}>();`);
  const spot = new Spot(draft.random);
  const value = root.draw(spot);
  const mentioned = new Set(draft.declarations.main.join(" ").match(/\w+/g));
  const other = draft.declarations.other.join("\n");
  const imports = [...new Set(other.match(/(?<=^export \w+ )\w+/gm))]
    .filter((name) => mentioned.has(name))
    .map((name) => (draft.valueNames.has(name) ? name : `type ${name}`));
  const head = imports.length > 0 ? [`import { ${imports.join(", ")} } from "./other";`] : [];
  return {
    seed,
    derives: draft.derives,
    features: [...draft.features],
    main: [...head, ...draft.declarations.main].join("\n"),
    other,
    probes: draft.probes,
    names: [...draft.valueNames],
    companion,
    value,
    leaves: spot.leaves,
  };
}

function listingOf({ seed, main, other, value }) {
  return [`// seed ${seed}`, other && `// other.ts\n${other}\n// main.ts`, main, `// value\n${value}`]
    .filter(Boolean)
    .join("\n");
}

module.exports = { listingOf, programOf };
