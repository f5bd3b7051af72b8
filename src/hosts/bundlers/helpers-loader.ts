/**
 * A webpack loader whose query lists helpers, and whose result exports just those. webpack then reads no others, and
 * bundles no others even if a later loader has turned the file's imports into `require`.
 */
function loader(this: { query: string }): string {
  const names = this.query.slice(1).split(",");
  return names.map((name) => `export { _${name} } from "./${name}.mjs";\n`).join("");
}

export = loader;
