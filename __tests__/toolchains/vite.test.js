const { visiting, watching } = require("../support/browser");
const { writeFiles } = require("../support/folders");
const { attempt, projectIn, recipe, run, running, runtime, serving } = require("../support/projects");
const { changeSign, count, DOUBT, DOUBTFUL, SIGN } = require("../support/samples");
const { addSchema, changeSchema, SCHEMA_TEXT } = require("../support/schema");

const DEV = ["vite", "--host", "127.0.0.1", "--port"];
const BARE = { ...recipe("Vite and Vitest"), "index.html": '<body><script type="module" src="./main.ts"></script>' };

const FORMAT = 'import { format } from "derive.macro";';
const DERIVE = 'import { derive, Display } from "derive.macro";';
const typed = (word) => `/** @display("${word} {n:02}") */\ntype Item = { n: number };`;
const ITEM = "const Item = derive(Display).for<Item>();";
const SHOWN = "Item.display({ n: 1 })";

/** Each shows its own name and `01`. */
const COMPONENTS = {
  "plain.vue": `<script>${FORMAT}\nexport default { data: () => ({ text: format("plain.vue {:02}", 1) }) };</script>
<template><p>{{ text }}</p></template>`,
  "setup.vue": `<template><p>{{ ${SHOWN} }}</p></template>
<!-- <script>not this one</script> -->
<script setup lang="ts" generic="T extends Array<string>">\n${DERIVE}\n${typed("setup.vue")}\n${ITEM}\n</script>
<style scoped>p { color: red }</style>`,
  "two.vue": `<script lang="ts">\n${DERIVE}\n${typed("two.vue")}\n</script>
<script setup lang="ts">${ITEM}</script>\n<template><p>{{ ${SHOWN} }}</p></template>`,
  "plain.svelte": `<script>${FORMAT} let n = $state(1); const text = $derived(format("plain.svelte {n:02}"));</script>
<p>{text}</p>`,
  "two.svelte": `<script module lang="ts">\n${typed("two.svelte")}\n</script>
<script lang="ts">\n${DERIVE}\n${ITEM}\n</script>\n<p>{${SHOWN}}</p>`,
  "apart.svelte": `<script>${FORMAT} const text = format("{} {:02}", name, 1);</script>
<script module>import { format as make } from "derive.macro"; const name = make("{:>5}.svelte", "apart");</script>
<p>{text}</p>`,
};

const mounting = (names) => `import { createApp } from "vue";
  import { mount } from "svelte";
  ${names.map((name, index) => `import C${index} from "./${name}";`).join("\n")}
  const place = () => document.body.appendChild(document.createElement("div"));
  ${names.map((name, index) => (name.endsWith(".vue") ? `createApp(C${index}).mount(place());` : `mount(C${index}, { target: place() });`)).join("\n")}`;

const FRAMEWORKS = {
  ...BARE,
  "vite.config.mjs": `import vue from "@vitejs/plugin-vue";
    import { svelte } from "@sveltejs/vite-plugin-svelte";
    ${BARE["vite.config.mjs"].replace("[derive()]", "[vue(), svelte(), derive()]")}`,
};

const APP = {
  ...FRAMEWORKS,
  ...COMPONENTS,
  "worker.ts": `${DERIVE}\n${typed("worker")}\n${ITEM}\npostMessage(${SHOWN});`,
  "main.ts": `${mounting(Object.keys(COMPONENTS))}
    new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }).onmessage = ({ data }) => {
      place().innerHTML = \`<p>\${data}</p>\`;
    };`,
};

const shows = (page) => (text) => page.getByText(text, { exact: true }).waitFor();

function expectApp(url) {
  return visiting(url, async (page) => {
    const expected = [...Object.keys(COMPONENTS), "worker"].map((name) => `${name} 01`);
    await shows(page)("worker 01");
    expect(await page.locator("p").allTextContents()).toEqual(expected);
  });
}

test("a build expands workers, and the scripts of Vue and Svelte files", async () => {
  const project = projectIn("tools", APP);
  run(project, "vite", "build");
  await serving(project, ["vite", "preview", ...DEV.slice(1)], expectApp, "Local:");
});

test("so does the dev server, which follows an edited attribute", async () => {
  const project = projectIn("tools", APP);
  await serving(project, DEV, async (url, log) => {
    await expectApp(url);
    await watching(url, async (page) => {
      await shows(page)("worker 01");
      for (const name of ["setup.vue", "two.svelte"]) {
        writeFiles(project, { [name]: COMPONENTS[name].replace("{n:02}", "{n:03}") });
        await shows(page)(`${name} 001`);
      }
    });
    expect(log.text()).not.toMatch(/error|failed/i);
  });
});

test.each([
  ["a mistake", "setup.vue", COMPONENTS["setup.vue"].replace("{n:02}", "{m}"), "setup.vue:5:26: `m` is not"],
  [
    "a call in Vue's markup",
    "a.vue",
    `<script setup>${FORMAT}</script>\n<template><p :id="format('{}', 1)" /></template>`,
    "a.vue:2:19: `format` is a macro",
  ],
  [
    "a call in Svelte's markup",
    "a.svelte",
    `<script>${FORMAT}</script>\n<p>format() {format("{}", 1)}</p>`,
    "a.svelte:2:14: `format` is a macro",
  ],
])("%s is reported at its place in the component", (_, name, text, message) => {
  const project = projectIn("tools", { ...FRAMEWORKS, [name]: text, "main.ts": mounting([name]) });
  expect(attempt(project, "vite", "build")).toMatchObject({ status: 1, output: expect.stringContaining(message) });
});

test.each([
  ["a script", { "main.ts": 'import { text } from "./text";\ndocument.body.textContent = text;' }],
  [
    "a Vue file",
    {
      "main.ts": mounting(["text.vue"]),
      "text.vue": `<script setup lang="ts">${SIGN["text.ts"].replace("export ", "")}</script><template>{{ text }}</template>`,
    },
  ],
])("in the dev server, %s stays fresh", async (_, files) => {
  const project = projectIn("tools", { ...FRAMEWORKS, ...SIGN, ...files });
  await serving(project, DEV, (url, log) => watching(url, (page) => changeSign(project, shows(page), log.has)));
});

test("the dev server prints a warning once, and refuses an import that is left over", async () => {
  const main = 'import "./library";\nimport("derive.macro");';
  await serving(projectIn("tools", { ...BARE, "library.ts": DOUBTFUL, "main.ts": main }), DEV, async (url, log) => {
    for (const query of ["", "?again"]) await fetch(`${url}/library.ts${query}`);
    expect((await fetch(`${url}/main.ts`)).status).toBe(500);
    await log.has("main.ts still imports");
    expect(count(log.text(), DOUBT)).toBe(1);
  });
});

test("the dev server follows a schema through the checker", async () => {
  const main = 'import { text } from "./schema";\ndocument.body.textContent = text;';
  const project = addSchema(projectIn("tools", { ...BARE, "main.ts": main }));
  await serving(project, DEV, (url) => watching(url, (page) => changeSchema(project, shows(page))));
});

describe.each([
  [4, "tools", "--experimental.fsModuleCache"],
  [5, "later", "--fsModuleCache"],
])("Vitest %i", (_, tools, caching) => {
  const vitest = (...args) => [runtime("node24"), "../node_modules/vitest/vitest.mjs", ...args];
  const testOf = (from, body) => `import { expect, test } from "vitest";
    import { text } from "${from}";
    test("it", () => ${body});`;
  const SIGNED = { ...BARE, ...SIGN, "text.test.ts": testOf("./text", "console.log(text)") };

  test("reads a type that needs the checker, and exits", () => {
    const checking = testOf("./schema", `expect(text).toBe("${SCHEMA_TEXT}")`);
    const project = addSchema(projectIn(tools, { ...BARE, "schema.test.ts": checking }));
    const { status, output } = attempt(project, ...vitest("run"));
    expect({ status, output }).toMatchObject({ status: 0, output: expect.not.stringContaining("from exiting") });
  });

  test("stays fresh with a warm cache", async () => {
    const project = projectIn(tools, SIGNED);
    await changeSign(project, (text) => expect(run(project, ...vitest("run", caching))).toContain(text));
  });

  test("stays fresh in watch mode", async () => {
    const project = projectIn(tools, SIGNED);
    await running(project, vitest("--watch"), (log) => {
      const ends = (text) => log.has(text).then(() => log.has("for file changes", text));
      return changeSign(project, ends, ends);
    });
  });
});
