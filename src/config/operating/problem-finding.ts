import type { Finding } from "../../core/finding.js";
import { formatOf, isWarning, type PlacedProblem } from "../../runtime/index.js";
import { positionOf } from "../../text/origin.js";

/** A loader only warns about an unknown key, so that a service still starts; a check refuses it. */
export function findingOf({ id, message, origin }: PlacedProblem): Finding {
  const severity = isWarning({ id }) && id !== "config-key-unknown" ? "warning" : "error";
  const label = origin?.source.label ?? "";
  const position = origin && positionOf(origin);
  if (position || formatOf(label)) return { id, severity, message, place: { file: label, ...position } };
  return { id, severity, message: label === "" ? message : `${label}: ${message}` };
}
