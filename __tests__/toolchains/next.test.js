const fs = require("node:fs");
const path = require("node:path");
const { watching } = require("../support/browser");
const { folderWith, writeFiles } = require("../support/folders");
const { attempt, projectIn, recipe, serving, until } = require("../support/projects");
const {
  changeSign,
  DOUBT,
  DOUBTFUL,
  expectOnce,
  LIBRARY,
  MISTAKE,
  MISTAKEN,
  SIGN,
  signSaying,
} = require("../support/samples");
const { addSchema, changeSchema, SCHEMA_TEXT } = require("../support/schema");

const pageShowing = (from) =>
  `import { text } from "../../${from}";\nexport default function Page() { return <p>{text}</p>; }`;

/** The server and the browser both import `library.ts`. */
const APP = {
  ...recipe("Next.js"),
  "app/layout.tsx": `export default function Layout({ children }: { children: React.ReactNode }) {
    return <html lang="en"><body>{children}</body></html>;
  }`,
  "app/client.tsx": `"use client";
    import { Used } from "../library";
    export const Client = () => <i>{Used.display({ n: 2 })}</i>;`,
  "app/page.tsx": `import { Used } from "../library";
    import { Client } from "./client";
    export default function Page() { return <main><b>{Used.display({ n: 1 })}<Client /></b></main>; }`,
  "library.ts": LIBRARY,
  "middleware.ts": `import { format } from "derive.macro";
    import { NextResponse } from "next/server";
    export const middleware = () => NextResponse.next({ headers: { "x-hex": format("{:x}", 255) } });`,
};
const SHOWN = "<b>used 1.0<i>used 2.0</i></b>";
const SIGNED = { ...APP, ...SIGN, "app/sign/page.tsx": pageShowing("text") };
const WITH_SCHEMA = { ...SIGNED, "app/schema/page.tsx": pageShowing("schema") };

// A loader of the user's own for each bundler, which must still run. Checking types would double a build's time.
const COMPOSED = {
  "shout.cjs": 'module.exports = (source) => source.replace("<main>", "<main title=\\"theirs\\">");',
  "next.config.mjs": `import { withDerive } from "derive.macro/next";
    const loader = new URL("./shout.cjs", import.meta.url).pathname;
    export default withDerive(async () => ({
      experimental: { turbopackFileSystemCacheForBuild: true },
      typescript: { ignoreBuildErrors: true },
      turbopack: { rules: { "page.tsx": { condition: { not: "foreign" }, loaders: [loader] } } },
      webpack(config) {
        config.module.rules.push({ test: /page\\.tsx$/, enforce: "pre", loader });
        return config;
      },
    }));`,
};

const HOST = ["--hostname", "127.0.0.1", "--port"];
const COMPLAINT = /Invalid next\.config|Unrecognized key|Webpack is configured while|serializ/i;

const built = (project, file) => fs.readFileSync(path.join(project, ".next", file), "utf8");

function build(project, ...flags) {
  const { status, output } = attempt(project, "next", "build", ...flags);
  expect(status === 0 ? "" : output).toBe("");
  expect(output).not.toMatch(COMPLAINT);
  const scripts = fs.readdirSync(path.join(project, ".next/static"), { recursive: true });
  const isStub = (name) => name.endsWith(".js") && built(project, `static/${name}`).includes("derive.macro");
  expect(scripts.filter(isStub)).toEqual([]);
  return output;
}

async function expectServed(url) {
  const response = await fetch(url);
  expect([response.status, response.headers.get("x-hex")]).toEqual([200, "ff"]);
  expect(await response.text()).toContain(SHOWN);
}

describe.each(["--turbopack", "--webpack"])("Next.js 16 %s", (flag) => {
  test("builds beside the user's own loaders, prints a warning once, and stays fresh with a warm cache", async () => {
    const project = addSchema(projectIn("next16", { ...WITH_SCHEMA, ...COMPOSED, "library.ts": DOUBTFUL }));
    const outputs = [];
    await changeSign(project, (text) => {
      outputs.push(build(project, flag));
      expect(built(project, "server/app/sign.html")).toContain(`<p>${text}</p>`);
    });
    expect(built(project, "server/app/index.html")).toContain(`<main title="theirs">${SHOWN}`);
    expect(built(project, "server/app/schema.html")).toContain(SCHEMA_TEXT);
    expectOnce(outputs[0], DOUBT);
  });

  test("builds by .babelrc alone", () => {
    const project = projectIn("next16", {
      ...APP,
      "next.config.mjs": "export default { typescript: { ignoreBuildErrors: true } };",
      ".babelrc": { presets: ["next/babel"], plugins: ["macros"] },
    });
    build(project, flag);
    expect(built(project, "server/app/index.html")).toContain(SHOWN);
  });

  test("a build prints a mistake once, and nothing about its cache", () => {
    const { status, output } = attempt(projectIn("next16", { ...APP, "library.ts": MISTAKEN }), "next", "build", flag);
    expect(output).not.toMatch(COMPLAINT);
    expect(status).toBe(1);
    expectOnce(output, MISTAKE);
  });

  test("dev expands pages and middleware, and the open page follows each edit", async () => {
    const project = addSchema(projectIn("next16", WITH_SCHEMA));
    const shows = (page) => (text) => page.getByText(text).first().waitFor();
    await serving(project, ["next", "dev", flag, ...HOST], async (url) => {
      await expectServed(url);
      await watching(`${url}/sign`, (page) => changeSign(project, shows(page), shows(page)));
      await watching(`${url}/schema`, (page) => changeSchema(project, shows(page)));
      await watching(url, async (page) => {
        writeFiles(project, { "library.ts": LIBRARY.replace("{:.1}", "{:.3}") });
        await shows(page)("used 2.000");
      });
    });
  });
});

test("Turbopack builds with a type from outside its root, and says that it will not follow it", () => {
  const outside = folderWith({ "sign.ts": signSaying("far") });
  const project = projectIn("next16", { ...SIGNED, ...COMPOSED });
  fs.symlinkSync(path.join(outside, "sign.ts"), path.join(project, "sign.ts"));
  expect(build(project, "--turbopack")).toContain(`read ${outside}/sign.ts, outside Turbopack's root`);
  expect(built(project, "server/app/sign.html")).toContain("<p>far 1</p>");
});

const PLAIN_MIDDLEWARE = APP["middleware.ts"].replace(/.*derive\.macro.*/, "").replace('format("{:x}", 255)', '"ff"');

describe.each([
  ["14", APP["middleware.ts"]],
  ["15.2", APP["middleware.ts"]],
  // Its Turbopack cannot run a loader on edge code.
  ["15.5", PLAIN_MIDDLEWARE],
])("Next.js %s", (version, middleware) => {
  test("on Turbopack, dev serves pages beside a middleware, and stays fresh", async () => {
    const project = projectIn(`next${version}`, { ...SIGNED, "middleware.ts": middleware });
    await serving(project, ["next", "dev", version === "14" ? "--turbo" : "--turbopack", ...HOST], async (url, log) => {
      const page = async () => (await fetch(`${url}/sign`)).text();
      await expectServed(url);
      await changeSign(project, (text) => until(async () => (await page()).includes(`<p>${text}</p>`), text));
      expect(log.text()).not.toMatch(COMPLAINT);
    });
  });
});

// The rule for webpack is the same in every version, so the lowest stands for those between.
test("Next.js 14 builds on webpack", async () => {
  const project = projectIn("next14", APP);
  build(project);
  await serving(project, ["next", "start", ...HOST], expectServed);
});
