import { expect, test } from "vitest";
import { StepRunner } from "../../src/pipeline/steps.js";

test("a step runs only when its input differs by value, and the trace says why", () => {
  const ran: string[] = [];
  const runAll = (runner, inputs) => {
    for (const [name, n] of Object.entries(inputs)) runner.run(name, { n }, (input) => ran.push(name) && input.n % 2);
    return runner;
  };
  const first = runAll(new StepRunner(), { same: 1, parity: 1, changed: 1, gone: 1 });
  ran.length = 0;
  const second = runAll(new StepRunner(first.records), { same: 1, parity: 3, changed: 2, added: 1 });
  expect(ran).toEqual(["parity", "changed", "added"]);
  expect(second.trace().map(({ reason }) => reason)).toEqual(["cached", "unchanged", "modified", "new", "removed"]);
});
