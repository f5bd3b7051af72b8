const { arrayOf } = require("./containers");
const { bareField, bodyOf, fieldFor, fieldsFor, objectCode } = require("./fields");
const { declared, literal, probed } = require("./objects");
const { NUMBER, SCALARS, STRING } = require("./scalars");

/** A value of one member, with a leaf that makes it a value of another. Members of one `rank` have no set order. */
function unionOf(members) {
  function draw(spot) {
    const from = spot.random.between(0, members.length - 1);
    const to = (from + spot.random.between(1, members.length - 1)) % members.length;
    const [one, other] = [from, to].map((index) => members[index].rank ?? index);
    const sign = spot.isErased ? 0 : Math.sign(one - other);
    // A hash does not depend on the class.
    const mayHashAlike = members[from].isClass;
    return spot.leaf(members[from].draw(spot), members[to].draw(spot.inert), { sign, mayHashAlike });
  }
  return { text: `(${members.map(({ text }) => text).join(" | ")})`, draw };
}

const constant = (code) => ({ text: code, draw: () => code });

function requiredField(place) {
  const name = place.key();
  const field = fieldFor(place, { name, key: name });
  return [bareField(place.key(), STRING), field];
}

function variant(place, tagField, tag, fields) {
  const all = [bareField(tagField, constant(tag)), ...fields];
  return place.random.pick([literal, declared])(place, all);
}

function tagsFor(place) {
  if (!place.uses("enum tag", 0.2)) return ['"north"', '"east"', '"south"'];
  const name = place.declareValue("Tag", (own) => `enum ${own} { North = 4, East = 1, South = 2 }`);
  return [`${name}.North`, `${name}.East`, `${name}.South`];
}

function tagged(place) {
  const [tagField, tags] = [place.random.pick(["kind", "type", "op"]), tagsFor(place)];
  const members = place.random.several(2, 3, (rank) => {
    const isImported = place.file === "main" && tags[0] === '"north"' && place.uses("imported variant", 0.1);
    const home = isImported ? place.but({ file: "other" }) : place;
    const type = variant(home, tagField, tags[rank], fieldsFor(home, 0));
    return { ...(isImported ? home.named(type) : type), rank };
  });
  if (place.uses("shared tag", 0.15)) {
    const twins = [0, 1].map(() => ({ ...variant(place, tagField, '"west"', requiredField(place)), rank: 3 }));
    members.push(...twins);
  }
  if (place.uses("bare variant", 0.15)) members.push({ ...constant('"none"'), rank: 4 });
  return unionOf(members);
}

const UNIONS = {
  "tagged union": probed({ weight: 5, make: tagged }),
  "tagged tuples": {
    make(place) {
      const members = ['"some"', '"many"'].map((tag) => {
        const item = place.type();
        return { text: `[${tag}, ${item.text}]`, draw: (spot) => `[${tag}, ${item.draw(spot)}]` };
      });
      return unionOf(members);
    },
  },
  nullable: {
    weight: 3,
    make(place) {
      const [type, absent] = [place.type(), place.random.pick(["null", "undefined"])];
      function draw(spot) {
        if (spot.isInert || spot.isDefined || spot.random.chance(0.6)) return type.draw(spot);
        return spot.leaf(absent, type.draw(spot.inert));
      }
      return { text: `(${type.text} | ${absent})`, draw };
    },
  },
  "union of kinds": {
    weight: 2,
    make(place) {
      const kinds = [STRING, arrayOf(place.type()), SCALARS.Date.make(), NUMBER, literal(place, requiredField(place))];
      const start = place.random.between(0, 3);
      return unionOf(kinds.slice(start, place.random.between(start + 2, 5)));
    },
  },
  "union told by keys": probed({
    make: (place) => unionOf([0, 1].map(() => literal(place, requiredField(place)))),
  }),
  "union with a wider member": probed({
    isUnordered: true,
    make(place) {
      const common = bareField(place.key(), NUMBER);
      const isImported = place.uses("imported", 0.5);
      const home = place.but({ isErased: true, file: isImported ? "other" : place.file });
      const fields = [common, ...requiredField(home)];
      const wider = home.alias({ text: bodyOf(fields), draw: (spot) => objectCode(fields, spot) });
      return unionOf([literal(place, [common]), wider]);
    },
  }),
};

module.exports = { unionOf, UNIONS };
