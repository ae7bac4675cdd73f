import { expect, test } from "vitest";
import { createProgram } from "../../src/cli/program.js";
import { folder, typepact } from "../support/project.js";

const withPaths = (command, words = []) => [
  [words, command],
  ...command.commands.flatMap((child) => withPaths(child, [...words, child.name()])),
];

function examplesOf(command) {
  let help = "";
  command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
  const lines = /\nExamples?:\n((?: {2}.*\n)+)/.exec(help)?.[1] ?? "";
  return lines.split(/&&|\n/).flatMap((line) => /typepact (.*)/.exec(line)?.[1].trim() ?? []);
}

/** The command that a line runs, without running it. */
async function commandOf(example) {
  const program = createProgram();
  let reached;
  for (const [words, command] of withPaths(program))
    if (command.commands.length === 0 || command.name() === "init") command.action(() => void (reached = words));
  await program.parseAsync(example.split(" "), { from: "user" });
  return reached;
}

test.each(withPaths(createProgram()))("the help of %j has examples that run it", async (words, command) => {
  const examples = examplesOf(command);
  expect(examples).not.toEqual([]);
  for (const example of examples) expect((await commandOf(example)).slice(0, words.length)).toEqual(words);
});

test.each([
  ["genrate", '"typepact generate"'],
  ["api dif", '"typepact api diff"'],
  ["diff", '"typepact config diff" or "typepact api diff"'],
  ["prepare-release", '"typepact version prepare-release"'],
  ["api release", '"typepact release"'],
  ["init generatr", '"typepact init generator"'],
  ["version stmp", '"typepact version stamp"'],
  ["generate --wacth", "--watch"],
])("%s is answered with what was meant", (line, meant) => {
  const { code, stderr } = typepact(line.split(" "), folder());
  expect(stderr).toContain(`(Did you mean ${meant}?)`);
  expect(code).not.toBe(0);
});
