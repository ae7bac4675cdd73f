import { describePlace, type Finding, type Severity } from "../../core/finding.js";
import { indentLines } from "../../core/source-text.js";
import { countOf } from "../../text/count.js";
import { inert, type Paint, type Style } from "../terminal.js";

const SEVERITY_STYLES: Readonly<Record<Severity, Style>> = { error: "red", warning: "yellow", notice: "cyan" };

export function paintDiff(diff: string, paint: Paint): string {
  return inert(diff.replaceAll("\r\n", "\n")).replace(/^[+-].*/gm, (line) =>
    paint(line.startsWith("+") ? "green" : "red", line),
  );
}

function renderFinding({ id, severity, message, place, detail }: Finding, paint: Paint): string {
  const where = place ? `${paint("bold", inert(describePlace(place)))}: ` : "";
  const line = `${where}${paint(SEVERITY_STYLES[severity], severity)}: ${inert(message)} ${paint("dim", `[${id}]`)}`;
  return detail ? `${line}\n${indentLines(paintDiff(detail.trimEnd(), paint), "    ")}` : line;
}

export function renderText(findings: readonly Finding[], paint: Paint): string {
  const totals = (["error", "warning"] as const).flatMap((severity) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    return count > 0 ? [countOf(count, severity)] : [];
  });
  return [
    ...findings.map((finding) => renderFinding(finding, paint)),
    ...(findings.length > 1 && totals.length > 0 ? [totals.join(", ")] : []),
  ].join("\n");
}
