import { errorAt, type Finding } from "../core/finding.js";
import { listWords } from "../core/strings.js";
import type { Branching, Condition, Verdict } from "../shape/branching.js";

const OPPOSITE: Readonly<Record<Verdict, Verdict>> = { always: "never", never: "always", maybe: "maybe" };

function verdictOn(index: number, condition: Condition<readonly Verdict[]>): Verdict {
  if (condition.kind === "test") return condition.test[index] ?? "maybe";
  if (condition.kind === "not") return OPPOSITE[verdictOn(index, condition.operand)];
  const verdicts = condition.operands.map((operand) => verdictOn(index, operand));
  const decisive = condition.kind === "or" ? "always" : "never";
  return verdicts.includes(decisive) ? decisive : verdicts.includes("maybe") ? "maybe" : OPPOSITE[decisive];
}

/** A case is missed only if no branch can take it, so a test that is not understood never raises an alarm. */
function missedCases({ form, cases, branches }: Branching): string[] {
  const takenBy = branches.map((branch) => cases.filter((_, index) => verdictOn(index, branch) !== "never"));
  const taken = new Set(takenBy.flat());
  // A chain that picks out one case, or one set of them, is a lone `if` with more conditions.
  const isLoneTest = form === "if" && (taken.size < 2 || takenBy.filter(({ length }) => length > 0).length < 2);
  return isLoneTest ? [] : [...new Set(cases)].filter((name) => !taken.has(name));
}

/** The rule `union-case-unhandled`. */
export function checkExhaustiveness(branchings: readonly Branching[]): Finding[] {
  return branchings.flatMap((branching) => {
    const missed = missedCases(branching);
    if (missed.length === 0) return [];
    const [statement, fallback] = branching.form === "switch" ? ["switch", "a default"] : ["if chain", "an else"];
    const [noun, pronoun] = missed.length === 1 ? ["case", "it"] : ["cases", "them"];
    const message = `this ${statement} over ${branching.union} misses the ${noun} ${listWords(missed, "and")}; handle ${pronoun}, or add ${fallback}`;
    return [errorAt(branching.place, "union-case-unhandled", message)];
  });
}
