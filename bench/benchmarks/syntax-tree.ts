import path from "node:path";
import { writeTreeProject, type TreeSample, type TreeSubject } from "../fixtures/tree-project.js";
import { run } from "../harness/command.js";
import { peer } from "../harness/peers.js";
import type { Row } from "../harness/row.js";

const ROUNDS = 5;

/** A busy neighbour on the same core doubles the time of a whole process, so each subject counts its fastest. */
function fastest(samples: readonly TreeSample[]): TreeSample {
  return samples.reduce((best, sample) => (sample.ms < best.ms ? sample : best));
}

export default function syntaxTree(dir: string): Row[] {
  writeTreeProject(dir);
  const compiler = peer("typescript");
  const file = path.join(compiler.dir, "lib/typescript.js");
  const sample = (subject: TreeSubject): TreeSample =>
    JSON.parse(run({ args: [`${subject}.js`, file], cwd: dir }).stdout);
  const rounds = Array.from({ length: ROUNDS }, () => ({ ours: sample("is"), theirs: sample("typia") }));
  const { ms, nodes } = fastest(rounds.map(({ ours }) => ours));
  return [
    {
      name: `\`is\` on acorn's tree of ${compiler.label}, ${nodes.toLocaleString("en")} nodes`,
      unit: "ms",
      value: ms,
      peer: { name: peer("typia").label, value: fastest(rounds.map(({ theirs }) => theirs)).ms },
      target: { ratio: 1 },
    },
  ];
}
