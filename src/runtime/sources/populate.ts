import { hostProcess } from "./host.js";

/** What `populateEnv` has put into `process.env`. */
const populated = new Map<string, string>();

/** The variables without those that came from `.env`, or the next load could not see that file change. */
export function withoutPopulated(env: object): object {
  if (populated.size === 0 || env !== hostProcess()?.env) return env;
  return Object.fromEntries(Object.entries(env).filter(([name, value]) => populated.get(name) !== value));
}

/** Sets the variables that nobody else has set, and takes back those that the files no longer have. */
export function populate(values: ReadonlyMap<string, string>): void {
  const { env } = globalThis.process;
  for (const [name, value] of populated) if (env[name] === value) delete env[name];
  populated.clear();
  for (const [name, value] of values) {
    if (Object.hasOwn(env, name)) continue;
    env[name] = value;
    populated.set(name, value);
  }
}
