import type { RawScalar, RawValue } from "../binder/raw.js";

/** Stops the shortcut. It is never shown, so it says nothing of the cause. */
export function giveUp(): never {
  throw new Error("Not a plain configuration.");
}

/** A scalar with its text as written, which a value from JSON.parse has lost. */
export class Written {
  declare readonly scalar: RawScalar;

  constructor(scalar: RawScalar) {
    this.scalar = scalar;
  }
}

export function isPlainRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Written);
}

export function plainFromRaw(raw: RawValue, expand: (scalar: RawScalar) => RawScalar = (scalar) => scalar): unknown {
  if (raw.kind === "scalar") return new Written(expand(raw));
  if (raw.kind === "list") return raw.items.map((item) => plainFromRaw(item, expand));
  const record = Object.fromEntries(raw.entries.map(({ key, value }) => [key.text, plainFromRaw(value, expand)]));
  return Object.keys(record).length === raw.entries.length ? record : giveUp();
}
