import { createUnplugin } from "unplugin";
import { MENTION, PACKAGE, SCRIPT } from "../source";
import type { Callable } from "./options";
import { transformIfUsed } from "./transform";

export const plugin = createUnplugin(() => ({
  name: PACKAGE,
  // Attributes are in comments and types, which other plugins remove.
  enforce: "pre",
  transform: {
    filter: { id: /\.[cm]?[jt]sx?(\?|$)/, code: MENTION },
    handler(code, id) {
      const [file] = id.split("?");
      return transformIfUsed(code, SCRIPT.test(file!) ? file! : id);
    },
  },
  vite: { config: () => ({ optimizeDeps: { exclude: [PACKAGE] } }) },
}));

export function callable<Result>(create: () => Result): Callable<Result> {
  return Object.assign(() => create(), { default: () => create() });
}
