/** Changes a tool's config, which may be an object, a promise of one, or a function that gives either. */
export function mapConfig<Given extends object, Config>(given: Given, change: (config: Config) => Config): Given {
  if (typeof given === "function") {
    const create = given as (...args: unknown[]) => object;
    return ((...args: unknown[]) => mapConfig(create(...args), change)) as Given;
  }
  if (given instanceof Promise) return given.then((config: object) => mapConfig(config, change)) as Given;
  return change(given as unknown as Config) as unknown as Given;
}
