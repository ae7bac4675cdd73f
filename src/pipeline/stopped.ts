import { settleFindings, type Finding } from "../core/finding.js";
import type { SurveyedContext } from "./generator.js";

/** Whether an error is left once settings and comments have had their say. Only then may a generator write nothing. */
export function isStoppedBy(
  findings: readonly Finding[],
  { settings, survey }: Pick<SurveyedContext, "settings" | "survey">,
): boolean {
  const errors = settleFindings(findings, settings.severities).filter(({ severity }) => severity === "error");
  return (survey?.withoutIgnored(errors) ?? errors).length > 0;
}
