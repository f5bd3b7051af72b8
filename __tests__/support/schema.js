// A type that only a checker can work out, for the tests of hosts.
const fs = require("node:fs");
const path = require("node:path");
const { root, writeFiles } = require("./folders");
const { save } = require("./samples");

const schemaOf = (fields) => `import { z } from "zod";\nexport const user = z.object({ ${fields} });\n`;

const SCHEMA_TEXT = "User { age: 0 }";

/**
 * Adds a folder `schema`, which exports `text`. Its own TypeScript is version 7, whose child process must not keep a
 * host alive, unless another of this repository's is named.
 */
function addSchema(project, typescript = "typescript7") {
  writeFiles(project, {
    "schema/user.ts": schemaOf("age: z.number()"),
    "schema/index.ts": `import { Debug, Default, derive } from "derive.macro";
import type { z } from "zod";
import type { user } from "./user.js";
type User = z.infer<typeof user>;
const User = derive(Debug, Default).for<User>();
export const text: string = User.debug(User.default());
`,
  });
  fs.mkdirSync(path.join(project, "schema/node_modules"));
  for (const [name, folder] of Object.entries({ zod: "zod", typescript }))
    fs.symlinkSync(path.join(root, "node_modules", folder), path.join(project, "schema/node_modules", name));
  return project;
}

/** Adds a field to the schema. Before and after, `shows` is given the text that is right. */
async function changeSchema(project, shows) {
  await shows(SCHEMA_TEXT);
  const edited = { "schema/user.ts": schemaOf("age: z.number(), admin: z.boolean()") };
  await save(project, edited, () => shows("User { age: 0, admin: false }"));
}

module.exports = { addSchema, changeSchema, SCHEMA_TEXT };
