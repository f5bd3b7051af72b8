const shared = {
  // Jest's cache knows nothing of the macro, so it would keep what an earlier build expanded.
  cache: false,
  transform: { "\\.ts$": "babel-jest", "\\.test\\.js$": "babel-jest" },
  modulePathIgnorePatterns: ["<rootDir>/examples/next-app"],
};

module.exports = {
  maxWorkers: "100%",
  testTimeout: 600_000,
  projects: [
    {
      ...shared,
      displayName: "quick",
      globalSetup: "<rootDir>/__tests__/support/build.js",
      testMatch: ["<rootDir>/__tests__/**/*.test.[jt]s"],
      testPathIgnorePatterns: ["/toolchains/"],
    },
    {
      ...shared,
      displayName: "toolchains",
      globalSetup: "<rootDir>/__tests__/support/pack.js",
      testMatch: ["<rootDir>/__tests__/toolchains/*.test.js"],
    },
  ],
};
