import type { Attributes } from "../syntax/attributes/store";
import { writtenOptions, type Options } from "../derives/json/plan/options";
import type { Plan } from "../emit/output/rewrite";
import { lists } from "../syntax/sites/site";

export function listsDerive({ inputs }: Plan, ...derives: string[]): boolean {
  return inputs.some(({ site }) => lists(site, ...derives));
}

/** Unless the file derives JSON, `@serde` is prose. */
export function serdeOptionsOf(plan: Plan, attributes: Attributes): Options {
  return listsDerive(plan, "Serialize", "Deserialize", "JsonSchema", "FromForm") ? writtenOptions(attributes) : {};
}
