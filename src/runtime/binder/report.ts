import { joinKey } from "../../keys/tokens.js";
import type { Origin } from "../../text/origin.js";
import type { ConfigProblem, PlacedProblem, ProblemId } from "./problems.js";
import type { Collector, KeyCursor } from "./state.js";

export const HIDDEN = "[secret]";

/** Shorter secrets would be found inside unrelated values by chance. */
export const SHORTEST_TRACED_SECRET = 4;

export function addProblem(
  { problems }: Collector,
  id: ProblemId,
  key: string,
  message: string,
  origin?: Origin,
): undefined {
  problems.push({ id, key, message, origin });
  return undefined;
}

/** Reports a sentence about a key. */
export function report(
  collector: Collector,
  { path }: Pick<KeyCursor, "path">,
  predicate: string,
  origin?: Origin,
  id: ProblemId = "config-value-invalid",
): undefined {
  const key = joinKey(path);
  return addProblem(collector, id, key, `${key || "the configuration"} ${predicate}`, origin);
}

/** Lines and columns are worked out only now that someone will read them. */
export const originText = ({ parts }: Collector, origin: Origin | undefined): string =>
  origin ? (parts.describeOrigin?.(origin) ?? origin.source.label) : "";

export const publishProblems = (collector: Collector): ConfigProblem[] =>
  collector.problems.map((problem: PlacedProblem) => ({
    ...problem,
    origin: originText(collector, problem.origin),
  }));

/** The secrets that stand in a text. */
export const secretsIn = ({ secrets }: Collector, text: string): string[] =>
  [...secrets].filter((secret) => secret.length >= SHORTEST_TRACED_SECRET && text.includes(secret));

/** A value as it may be shown. One that holds a secret is hidden whole, lest the rest give that away. */
export function redact(collector: Collector, written: string): string {
  if (secretsIn(collector, written).length > 0) return HIDDEN;
  const text = collector.parts.hideAssignments?.(collector.definition, written) ?? written;
  // A URL's password runs to the last `@`, as a generated one may hold any character.
  // What follows a plain host's colon is its port.
  const user = /^[^]*?\/(?!(localhost|[\w.-]+\.\w+):\d+\/)[^\s/:]*:/.exec(text)?.[0];
  const host = text.lastIndexOf("@");
  return user && host > user.length ? user + HIDDEN + text.slice(host) : text;
}
