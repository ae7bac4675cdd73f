import { addProblem, originText } from "../binder/report.js";
import type { Origin } from "../../text/origin.js";
import { tokensOf } from "../binder/key-tokens.js";
import { resolveKey } from "../binder/resolve-key.js";
import type { Collector, Part, ResolvedKey } from "../binder/state.js";
import { shownKey } from "../binder/unknown-keys.js";
import { checkName } from "../formats/scanning.js";

function reportDuplicate(collector: Collector, resolved: ResolvedKey, origin: Origin, first: Origin): void {
  if (first.source !== origin.source) return;
  const key = shownKey(resolved);
  const message = `${key} is given twice, first at ${originText(collector, first)}; keep one`;
  addProblem(collector, "config-key-duplicate", key, message, origin);
}

/** A file is written by hand: a key that it gives twice is a slip, and `$schema` is for the editor. */
export const strict: Part<"strict"> = {
  report: reportDuplicate,
  entries(collector, parent, { entries }, { source, offset }) {
    const starts = new Map<string, number>();
    return entries.filter(({ key, repeatable }) => {
      checkName(key.text, offset ?? key.start);
      if (key.text === "$schema" && parent === collector.top) return false;
      if (repeatable) return true;
      const first = starts.get(key.text);
      starts.set(key.text, key.start);
      if (first === undefined) return true;
      const resolved = resolveKey(collector, tokensOf(key), parent);
      reportDuplicate(
        collector,
        resolved,
        { source, offset: offset ?? key.start },
        { source, offset: offset ?? first },
      );
      return false;
    });
  },
};
