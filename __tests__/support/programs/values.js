const { isDeepStrictEqual, types } = require("node:util");

const pairOf = (make) => [make(), make()];
const identities = {
  functions: pairOf(() => () => {}),
  symbols: pairOf(() => Symbol("s")),
  promises: pairOf(() => Promise.resolve()),
};

/** `make(changes, twin)` builds a program's value afresh, with the leaves of these indices changed. */
function makerOf({ names, value }, exported) {
  const run = new Function(...names, "changed", "twin", "reordered", "tied", "identities", `return ${value};`);
  return (changes = [], twin = false) => {
    const reordered = (items) => (twin ? items.toReversed() : items);
    const tied = (object, key) => Object.assign(object, { [key]: twin ? { ...object, [key]: object } : object });
    const changed = (index) => changes.includes(index);
    return run(...names.map((name) => exported[name]), changed, twin, reordered, tied, identities);
  };
}

function privateFieldsOf(object) {
  const found = [];
  for (let owner = object; (owner = Object.getPrototypeOf(owner));)
    for (const key of Object.getOwnPropertyNames(owner)) if (key.startsWith("peek")) found.push(...object[key]());
  return found;
}

function builtInPartOf(object, bare) {
  if (types.isMap(object)) return new Set(Array.from(object, (entry) => entry.map(bare)));
  if (types.isSet(object)) return new Set(Array.from(object, bare));
  if (types.isDate(object)) return object.getTime();
  if (types.isArrayBuffer(object)) return [...new Uint8Array(object)];
  if (ArrayBuffer.isView(object)) return bare(object.buffer);
  if (Array.isArray(object)) return object.length;
  if (object instanceof Headers) return [...object].join();
  if (types.isRegExp(object) || object instanceof URL || object instanceof URLSearchParams) return String(object);
  const isError = types.isNativeError(object) || object instanceof Error || object instanceof DOMException;
  return isError ? [object.name, object.message, bare(object.cause)] : undefined;
}

/**
 * A value as plain data that hides nothing from `isDeepStrictEqual`, and the objects that it is made of. If `isLoose`,
 * it drops the differences that Eq is documented to ignore.
 */
function layBare(root, isLoose) {
  const objects = new Map();
  function bare(value) {
    if (identities.promises.includes(value)) return `promise ${identities.promises.indexOf(value)}`;
    if (typeof value !== "object" || value === null) return isLoose && value === 0 ? 0 : value;
    if (objects.has(value)) return objects.get(value);
    const plain = { class: Object.getPrototypeOf(value)?.constructor, fields: {} };
    objects.set(value, plain);
    for (const [key, item] of Object.entries(value)) {
      if (key.startsWith("self")) plain.fields[key] = item() === value;
      else if (item !== undefined || !isLoose) plain.fields[key] = bare(item);
    }
    return Object.assign(plain, { builtIn: builtInPartOf(value, bare), private: privateFieldsOf(value).map(bare) });
  }
  return { data: bare(root), objects };
}

function areAlike(one, other, { isLoose = false } = {}) {
  return isDeepStrictEqual(layBare(one, isLoose).data, layBare(other, isLoose).data);
}

function sharedObjects(one, other) {
  const { objects } = layBare(one);
  return [...layBare(other).objects.keys()].filter((object) => objects.has(object));
}

module.exports = { areAlike, makerOf, sharedObjects };
