import type { Helper } from "./helper.js";

export const SITE: Helper = {
  names: ["Site", "Explain", "refusal"],
  needs: ["show", "step"],
  code: `/** A place inside a value that failed its check. */
interface Site {
  /** Notes a problem here, or at a key. */
  expected(what: string, value: unknown, key?: string | number): void;
  /** Has a value looked into later, so that depth takes no stack. */
  enter(explain: Explain, value: unknown, key?: string | number): void;
}

type Explain = (value: unknown, site: Site, guards: never) => void;

/** The error for a value that failed its check, with the path of each problem, up to 100. */
function refusal(name: string, explainRoot: Explain, root: unknown, guards?: unknown): TypeError {
  const problems: { readonly path: string; readonly message: string }[] = [];
  const seen = new Map<Explain, Set<unknown>>();
  const queue = [{ explain: explainRoot, value: root, path: "$" }];
  for (const { explain, value: here, path } of queue) {
    if (problems.length >= 100) break;
    const to = (key: string | number | undefined): string => (key === undefined ? path : path + step(key));
    const site: Site = {
      expected(what, value, key) {
        if (problems.length < 100)
          problems.push({ path: to(key), message: "expected " + what + ", got " + show(value, 8) });
      },
      enter(inner, value, key) {
        const known = seen.get(inner) ?? new Set();
        if (known.has(value)) return;
        if (typeof value === "object" && value !== null) seen.set(inner, known.add(value));
        queue.push({ explain: inner, value, path: to(key) });
      },
    };
    explain(here, site, guards as never);
  }
  const brief = (path: string): string => (path.length > 400 ? path.slice(0, 200) + "…" + path.slice(-200) : path);
  const lines = problems.map(({ path, message }) => "\\n  " + brief(path) + ": " + message);
  return Object.assign(new TypeError("not a valid " + name + ":" + lines.join("")), { problems });
}`,
};
