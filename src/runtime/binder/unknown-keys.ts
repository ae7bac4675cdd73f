import { joinKey } from "../../keys/tokens.js";
import type { Origin } from "../../text/origin.js";
import type { RawValue } from "./raw.js";
import { addProblem } from "./report.js";
import type { Collector, ResolvedKey } from "./state.js";

/** A broken line can turn `password abc` into a name, so a name is shown only as far as it looks like one. */
export function shownName(name: string): string {
  // oxlint-disable-next-line no-control-regex -- a Unicode class would add to every start
  const plain = /^[^\s:="'`,;<>|\\\0-\x1f\x7f-\x9f]{0,60}/u.exec(name)?.[0];
  return plain === name ? name : `${plain}…`;
}

export const shownKey = ({ cursor, unknown }: ResolvedKey, isHidden = cursor.isSecret): string =>
  joinKey([...cursor.path, ...(isHidden && unknown.length > 0 ? ["…"] : unknown.map(shownName))]);

export function reportUnknown(collector: Collector, resolved: ResolvedKey, value: RawValue, origin: Origin): void {
  const [key, meant] = collector.parts.unknownKeys?.(collector, resolved, value) ?? [shownKey(resolved)];
  const remedy = meant ? `did you mean ${meant}?` : "remove it or declare it";
  addProblem(collector, "config-key-unknown", key, `${key} is not a known key; ${remedy}`, origin);
}
