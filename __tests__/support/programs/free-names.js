const babel = require("@babel/core");
const { parse } = require("@babel/parser");
const globals = require("globals");

/** What every engine has, and the classes that browsers and Node share. */
const KNOWN = new Set([
  ...Object.keys(globals.es2021),
  ...Object.keys(globals["shared-node-browser"]).filter((name) => /^[A-Z]/.test(name)),
]);

/** The names that JavaScript reads or writes without declaring them, other than known globals. */
function freeNames(code) {
  let names;
  babel.traverse(parse(code, { sourceType: "module" }), {
    Program(path) {
      names = Object.keys(path.scope.globals);
      path.stop();
    },
  });
  return names.filter((name) => !KNOWN.has(name));
}

module.exports = { freeNames };
