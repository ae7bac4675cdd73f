import { BUILT_IN_TRANSFORMATIONS } from "../config/transformations/built-in.js";
import type { OptionsTransformation } from "../config/transformations/transformation.js";
import { FindingsError } from "../core/errors.js";
import type { Finding } from "../core/finding.js";
import type { Settings } from "../settings/settings.js";
import { assertGenerator, assertTransformation } from "./check-exports.js";
import { extensionsGivenTo, type CustomGenerator } from "./given.js";
import { failureFinding, guardTransformation } from "./guard.js";
import { UserCode } from "./user-code.js";

/** What the names in a setting gave, and why the others gave nothing. */
interface Loaded<Item> {
  readonly items: Item[];
  readonly findings: Finding[];
}

export async function namedTransformations(
  code: UserCode,
  { config }: Settings,
): Promise<Loaded<OptionsTransformation>> {
  const { items, findings }: Loaded<OptionsTransformation> = { items: [], findings: [] };
  for (const name of config.transformations) {
    const builtIn = BUILT_IN_TRANSFORMATIONS.find((transformation) => transformation.name === name);
    const loaded = builtIn ?? (await code.load(name, assertTransformation));
    if (Array.isArray(loaded)) items.push(...loaded.map((own) => guardTransformation(own, code.explain)));
    else if ("transform" in loaded) items.push(loaded);
    else {
      const known = BUILT_IN_TRANSFORMATIONS.map((transformation) => transformation.name).join(", ");
      const reason = /^[\w-]+$/.test(name) ? `${loaded.reason}. Built in are ${known}` : loaded.reason;
      findings.push(failureFinding(`the transformation ${name} cannot be loaded`, { ...loaded, reason }));
    }
  }
  const given = extensionsGivenTo(code.dir).transformations ?? [];
  return { items: [...items, ...given.map((own) => guardTransformation(own, code.explain))], findings };
}

export async function namedGenerators(code: UserCode, settings: Settings): Promise<Loaded<CustomGenerator>> {
  const { items, findings }: Loaded<CustomGenerator> = { items: [], findings: [] };
  for (const name of settings.generators) {
    const loaded = await code.load(name, assertGenerator);
    if (Array.isArray(loaded)) items.push(...loaded);
    else findings.push(failureFinding(`the generator ${name} cannot be loaded`, loaded));
  }
  return { items: [...items, ...(extensionsGivenTo(code.dir).generators ?? [])], findings };
}

export async function loadTransformations(dir: string, settings: Settings): Promise<OptionsTransformation[]> {
  const { items, findings } = await namedTransformations(new UserCode(dir), settings);
  if (findings.length > 0) throw new FindingsError(findings);
  return items;
}
