import { joinKey } from "../../keys/tokens.js";
import {
  formatOf,
  KeyResolver,
  resolveKey,
  wholeToken,
  type Collector,
  type KeyCursor,
  type PlacedProblem,
  type RawValue,
  type TextSource,
} from "../../runtime/index.js";
import { slotsUnder } from "./meaning.js";
import { outlineOf } from "./outline.js";
import { readingsOf, takesItems, takesNames } from "./readings.js";

const SHAPES: Readonly<Record<RawValue["kind"], string>> = {
  map: "a section",
  list: "a list",
  scalar: "a single value",
};

function fits(value: RawValue, cursor: KeyCursor): boolean {
  if (value.kind === "list") return takesItems(cursor);
  if (value.kind === "scalar") return cursor.cases.some(({ type }) => type !== "object" && type !== "map");
  return takesNames(cursor) || (takesItems(cursor) && value.entries.every(({ key }) => /^\d/.test(key.text)));
}

function wrongShapes(collector: Collector): PlacedProblem[] {
  return slotsUnder(collector.root).flatMap(([path, { writes }]) => {
    const { cursor } = resolveKey(collector, path.map(wholeToken));
    const key = joinKey(path);
    return writes
      .filter(({ value }) => !fits(value, cursor))
      .map((origin): PlacedProblem => {
        const message = `${key} cannot be ${SHAPES[origin.value.kind]}; mend that, and migrate again`;
        return { id: "config-value-invalid", key, message, origin };
      });
  });
}

/** As in `workers: { count: 1, typo: 2 }`, where the count is now `workers` itself. */
function unknownKeysInValues({ definition }: Collector, source: TextSource): PlacedProblem[] {
  const format = formatOf(source.label);
  if (format === undefined || format === "dotenv") return [];
  const readings = readingsOf(new KeyResolver(definition), outlineOf(source.text, format));
  return [...readings].flatMap(([member, { kind, cursor }]): PlacedProblem[] => {
    const isInUnknown = member.above !== undefined && readings.get(member.above)?.kind === "unknown";
    if (kind !== "unknown" || isInUnknown || member.kind === "item" || takesNames(cursor)) return [];
    const key = joinKey(cursor.path);
    const message = `${key} is no section now, so an unknown key cannot stay in it; remove or correct this one`;
    return [{ id: "config-key-renamed", key, message, origin: { source, offset: member.key.start } }];
  });
}

/** The places where a file does not have the shape of the options. A rewrite that failed is best explained by those. */
export function misfitsOf(collector: Collector, source: TextSource): PlacedProblem[] {
  const shapes = wrongShapes(collector);
  return shapes.length > 0 ? shapes : unknownKeysInValues(collector, source);
}
