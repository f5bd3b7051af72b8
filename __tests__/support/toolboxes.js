const next = (version, react, typescript) => [
  `next@${version}`,
  ...["react", "react-dom", "@types/react"].map((name) => `${name}@${react}`),
  `typescript@${typescript}`,
  "@types/node@20",
];

/** The sets of packages that the toolchain tests install. The set-up page lists these versions. */
module.exports = {
  tools: [
    ...["vite@8", "vitest@4", "vue@3", "@vitejs/plugin-vue@6", "svelte@5", "@sveltejs/vite-plugin-svelte@7"],
    ...["rollup@4", "rollup-plugin-esbuild@6", "rollup-plugin-dts@6", "esbuild@0.28", "tsdown@0.23", "tsx@4"],
    ...["webpack@5", "webpack-cli@6", "babel-loader@10", "ts-loader@9", "typescript@6.0"],
    ...["@babel/core@7", "@babel/preset-env@7", "@babel/preset-typescript@7", "babel-plugin-macros@3"],
    ...["jest@30", "ts-jest@29", "@swc/jest@0.2", "@swc/core@1", "@types/jest@30", "@types/node@20"],
  ],
  // What needs a later Node or another TypeScript than the tools above.
  later: [
    "webpack@5",
    "webpack-cli@6",
    "ts-loader@10",
    "typescript@7",
    "eslint@10",
    "eslint-plugin-jsdoc@65",
    "vitest@5",
  ],
  managers: ["pnpm@10", "@yarnpkg/cli-dist@4"],
  runtimes: [...[1.3, 1.5].map((version) => `bun${version}@npm:bun@${version}`), "typescript5.4@npm:typescript@5.4"],
  consumers: [
    ...[
      "@tanstack/form-core@1",
      "react-hook-form@7",
      "@hookform/resolvers@7",
      "react@19",
      "@types/react@19",
      "openai@6",
    ],
    ...["@trpc/server@11", "@trpc/client@11", "hono@4", "@hono/standard-validator@0"],
    ...["esbuild@0.28", "typescript@6.0", "@types/node@20"],
  ],
  next14: next(14, 18, 5),
  "next15.2": next(15.2, 19, 5),
  "next15.5": next(15.5, 19, 5),
  next16: [...next(16, 19, "6.0"), "babel-plugin-macros@3", "jest@30"],
};
