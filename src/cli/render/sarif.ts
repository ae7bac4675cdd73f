import type { Finding, Place } from "../../core/finding.js";
import { ownVersion } from "../own-version.js";

function locationOf({ file, line, column }: Place): object {
  const artifactLocation = { uri: file.split("/").map(encodeURIComponent).join("/") };
  return {
    physicalLocation: {
      artifactLocation,
      region: line === undefined ? undefined : { startLine: line, startColumn: column },
    },
  };
}

/** A SARIF 2.1.0 log, for code scanning services. */
export function renderSarif(findings: readonly Finding[]): string {
  const rules = [...new Set(findings.map(({ id }) => id))].sort().map((id) => ({ id }));
  const results = findings.map(({ id, severity, message, place, detail }) => ({
    ruleId: id,
    level: severity === "notice" ? "note" : severity,
    message: { text: detail ? `${message}\n${detail}` : message },
    locations: place && [locationOf(place)],
  }));
  const run = {
    tool: { driver: { name: "typepact", version: ownVersion(), rules } },
    columnKind: "utf16CodeUnits",
    results,
  };
  return JSON.stringify(
    { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] },
    undefined,
    2,
  );
}
