import type { ScalarKind } from "../binder/state.js";

/** For the JSON Schema, which describes the usual spelling. */
export const BYTES_PATTERN = "^\\d+(?:\\.\\d+)? ?(?:B|[kKMGTP]i?B?)$";

/**
 * Bytes in `10MB` or `10M` (powers of 1000), or `10MiB` or `10Mi` (powers of 1024).
 * `10m` is refused: it is a hundredth to Kubernetes, and `10MiB` to Docker.
 */
export function parseBytes(text: string): number | undefined {
  const [, amount, prefix = "", binary] = /^(\d+(?:\.\d+)?) ?(?:b|([kmgtp])(i?)b?)$/i.exec(text) ?? [];
  if (!amount || /[mgtp]$/.test(text)) return undefined;
  const power = prefix ? "kmgtp".indexOf(prefix.toLowerCase()) + 1 : 0;
  return Math.round(Number(amount) * (binary ? 1024 : 1000) ** power);
}

export const bytes: ScalarKind = { name: "a size such as 512kB or 10MiB", read: parseBytes };
