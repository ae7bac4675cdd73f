/** What each kind of change to options calls for. */
export const OPTIONS_RULES = {
  "options-key-removed": "major",
  "options-key-required": "major",
  "options-rule-tightened": "major",
  "options-default-changed": "major",
  "options-former-key-removed": "major",
  "options-variable-removed": "major",
  "options-source-removed": "major",
  "options-key-added": "minor",
  "options-key-optional": "minor",
  "options-key-renamed": "minor",
  "options-key-deprecated": "minor",
  "options-rule-widened": "minor",
  "options-source-added": "minor",
} as const;

export type OptionsRuleId = keyof typeof OPTIONS_RULES;

export interface OptionsChange {
  readonly id: OptionsRuleId;
  /** The key as the old version had it, or the new key if there was none. */
  readonly path: string;
  readonly message: string;
}

export function changeAt(path: string, id: OptionsRuleId, predicate: string): OptionsChange {
  return { id, path, message: `${path || "the configuration"} ${predicate}` };
}
