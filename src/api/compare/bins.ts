import type { JsonObject } from "../../core/read.js";
import { binsOf } from "../surface/offer.js";
import { bareScope } from "../surface/surface.js";
import type { PlacedDifference } from "./placement.js";

export function binDifferences(before: JsonObject, after: JsonObject): PlacedDifference[] {
  const only = (kind: "bin-removed" | "bin-added", from: JsonObject, to: JsonObject): PlacedDifference[] =>
    binsOf(from)
      .filter((name) => !binsOf(to).includes(name))
      .map((name) => ({ kind, route: [], address: { scope: bareScope("bin"), path: [name] } }));
  return [...only("bin-removed", before, after), ...only("bin-added", after, before)];
}
