import type { Place } from "../core/finding.js";

/** Whether a test holds for the values of one case: for all, for none, or for some as far as types can tell. */
export type Verdict = "always" | "never" | "maybe";

/** A boolean expression, down to the tests that it combines. */
export type Condition<Test> =
  | { readonly kind: "test"; readonly test: Test }
  | { readonly kind: "not"; readonly operand: Condition<Test> }
  | { readonly kind: "and" | "or"; readonly operands: readonly Condition<Test>[] };

/** A `switch` or an `if … else if` chain without a fallback, as it bears on one value of a `@union`. */
export interface Branching {
  readonly form: "switch" | "if";
  readonly place: Place | undefined;
  /** The name of the union. */
  readonly union: string;
  /** The cases that the value can still be when it gets here, in source order. */
  readonly cases: readonly string[];
  /** For each branch, when it is taken. A test is its verdict on each of `cases`. */
  readonly branches: readonly Condition<readonly Verdict[]>[];
  /** Whether every branch of a chain jumps away, and the code after it goes on with the value, as an `else` would. */
  readonly isContinued: boolean;
}

export function mapTests<From, To>(condition: Condition<From>, change: (test: From) => To): Condition<To> {
  if (condition.kind === "test") return { kind: "test", test: change(condition.test) };
  if (condition.kind === "not") return { kind: "not", operand: mapTests(condition.operand, change) };
  return { kind: condition.kind, operands: condition.operands.map((operand) => mapTests(operand, change)) };
}

export function testsOf<Test>(condition: Condition<Test>): Test[] {
  if (condition.kind === "test") return [condition.test];
  return condition.kind === "not" ? testsOf(condition.operand) : condition.operands.flatMap(testsOf);
}
