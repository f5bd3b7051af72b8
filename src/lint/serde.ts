import type { Notes } from "../attributes/notes";
import { writtenOptions, type Options } from "../derives/json/plan/options";
import type { Plan } from "../output/rewrite";

export function listsDerive({ subjects }: Plan, ...derives: string[]): boolean {
  return subjects.some(({ site }) => site.derives.some(({ name }) => derives.includes(name)));
}

/** Unless the file derives JSON, `@serde` is prose. */
export function serdeOptionsOf(plan: Plan, notes: Notes): Options {
  return listsDerive(plan, "Serialize", "Deserialize", "JsonSchema") ? writtenOptions(notes) : {};
}
