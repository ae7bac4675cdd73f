import type { JsonObject } from "../../core/read.js";
import { binsOf } from "../surface/offer.js";
import { inManifest, type PlacedDifference } from "./placement.js";

export function binDifferences(before: JsonObject, after: JsonObject): PlacedDifference[] {
  const only = (kind: "bin-removed" | "bin-added", from: JsonObject, to: JsonObject): PlacedDifference[] =>
    binsOf(from)
      .filter((name) => !binsOf(to).includes(name))
      .map((name) => inManifest({ kind }, "bin", name));
  return [...only("bin-removed", before, after), ...only("bin-added", after, before)];
}
