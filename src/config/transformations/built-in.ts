import { allowedValues } from "./allowed-values.js";
import { excludeChildlessRoots, excludeChildren, excludeRoots } from "./exclusions.js";
import { explicitValues } from "./explicit-values.js";
import { keyReplacement } from "./key-replacement.js";
import { nullability } from "./nullability.js";
import type { OptionsTransformation } from "./transformation.js";

export const BUILT_IN_TRANSFORMATIONS: readonly OptionsTransformation[] = [
  excludeRoots,
  keyReplacement,
  allowedValues,
  explicitValues,
  nullability,
  excludeChildren,
  excludeChildlessRoots,
];
