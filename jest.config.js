const shared = {
  // Jest's cache knows nothing of the macro, so it would keep what an earlier build expanded.
  cache: false,
  transform: { "\\.ts$": "babel-jest", "\\.test\\.js$": "babel-jest" },
  modulePathIgnorePatterns: ["<rootDir>/examples/next-app"],
};

/** Searches, large tables of programs, and tests that start other processes. They would double the time of `npm test`. */
const SLOW = [
  "diagnostics/fuzz",
  "diagnostics/limits",
  "docs/typings",
  "emit/patching",
  "emit/size",
  "hosts/cli",
  "hosts/eslint",
  "json/origins",
  "json/other-files",
  "json/programs",
  "json/round-trips",
  "types/differential",
  "validation/programs",
  "values/iterables",
  "values/partly-known",
  "values/unions",
  "values/whole-programs",
].map((name) => `<rootDir>/__tests__/${name}.test.js`);

module.exports = {
  maxWorkers: "100%",
  testTimeout: 600_000,
  projects: [
    {
      ...shared,
      displayName: "quick",
      globalSetup: "<rootDir>/__tests__/support/build.js",
      testMatch: ["<rootDir>/__tests__/**/*.test.[jt]s"],
      testPathIgnorePatterns: ["/toolchains/", ...SLOW],
    },
    { ...shared, displayName: "slow", globalSetup: "<rootDir>/__tests__/support/build.js", testMatch: SLOW },
    {
      ...shared,
      displayName: "toolchains",
      globalSetup: "<rootDir>/__tests__/support/pack.js",
      testMatch: ["<rootDir>/__tests__/toolchains/*.test.js"],
    },
  ],
};
