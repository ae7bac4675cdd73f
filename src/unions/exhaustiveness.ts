import type { Finding } from "../core/finding.js";
import { listFirst, listWords } from "../core/strings.js";
import type { Branching, Condition, Verdict } from "../shape/branching.js";

const OPPOSITE: Readonly<Record<Verdict, Verdict>> = { always: "never", never: "always", maybe: "maybe" };

function verdictOn(index: number, condition: Condition<readonly Verdict[]>): Verdict {
  if (condition.kind === "test") return condition.test[index] ?? "maybe";
  if (condition.kind === "not") return OPPOSITE[verdictOn(index, condition.operand)];
  const verdicts = condition.operands.map((operand) => verdictOn(index, operand));
  const decisive = condition.kind === "or" ? "always" : "never";
  return verdicts.includes(decisive) ? decisive : verdicts.includes("maybe") ? "maybe" : OPPOSITE[decisive];
}

/** Whether a condition names a case in order to leave it out, as `kind !== "a"` does with `a`. */
function rulesOut(index: number, condition: Condition<readonly Verdict[]>, isNegated = false): boolean {
  if (condition.kind === "test") return isNegated && condition.test[index] === "always";
  if (condition.kind === "not") return rulesOut(index, condition.operand, !isNegated);
  return condition.operands.some((operand) => rulesOut(index, operand, isNegated));
}

/**
 * A case is missed only if no branch can take it, so a test that is not understood never raises an alarm.
 * A test for the rest takes all that it does not rule out, so it leaves no case missed.
 */
function missedCases({ form, cases, branches, isContinued }: Branching): string[] {
  const takenBy = branches.map((branch) => cases.filter((_, index) => verdictOn(index, branch) !== "never"));
  const taken = new Set(takenBy.flat());
  // A chain that picks out one case, or one set of them, is a lone `if` with more conditions.
  const isLoneTest = form === "if" && (taken.size < 2 || takenBy.filter(({ length }) => length > 0).length < 2);
  if (isLoneTest || isContinued) return [];
  const isRuledOut = (index: number): boolean => branches.some((branch) => rulesOut(index, branch));
  return [...new Set(cases.filter((name, index) => !taken.has(name) && !isRuledOut(index)))];
}

/** A chain is often meant to act on a few cases alone, so it gets only a warning. */
const RULES = {
  switch: { id: "union-case-unhandled", severity: "error", statement: "switch", fallback: "a default" },
  if: { id: "union-chain-incomplete", severity: "warning", statement: "if chain", fallback: "an else" },
} as const;

/** A syntax tree has over a hundred cases, which nobody reads in a message. */
const MOST_LISTED = 12;

function listCases(names: readonly string[]): string {
  return names.length > MOST_LISTED ? listFirst(names, MOST_LISTED - 1) : listWords(names, "and");
}

/** A finding for each statement that misses a case. */
export function checkExhaustiveness(branchings: readonly Branching[]): Finding[] {
  return branchings.flatMap((branching) => {
    const missed = missedCases(branching);
    if (missed.length === 0) return [];
    const { id, severity, statement, fallback } = RULES[branching.form];
    const [noun, pronoun] = missed.length === 1 ? ["case", "it"] : ["cases", "them"];
    const message = `this ${statement} over ${branching.union} misses the ${noun} ${listCases(missed)}; handle ${pronoun}, or add ${fallback}`;
    return [{ id, severity, message, place: branching.place }];
  });
}
