import assert from "node:assert/strict";
import { ORDERS, SUBJECTS, writeUnionProject } from "../fixtures/union-project.js";
import { run } from "../harness/command.js";
import { peer } from "../harness/peers.js";
import type { Row } from "../harness/row.js";

type Subject = keyof typeof SUBJECTS;

const ROUNDS = 7;

function measure(dir: string, order: string, count: number): Row[] {
  // Each subject has a process of its own, so that none inherits what the engine has learnt from another.
  const samples = Array.from({ length: ROUNDS }, () => Object.keys(SUBJECTS))
    .flat()
    .map((name) => {
      const { ms, sum }: { ms: number; sum: number } = JSON.parse(
        run({ args: [`${name}.js`, order], cwd: dir }).stdout,
      );
      return { name, ms, sum };
    });
  const of = (subject: Subject): typeof samples => samples.filter(({ name }) => name === subject);
  // A busy neighbour on the same core doubles the time of a whole process, so each subject counts its fastest.
  const timeOf = (subject: Subject): number => Math.min(...of(subject).map(({ ms }) => ms));
  const row = (name: string, ours: Subject, theirs: Subject, label: string, ratio?: number): Row => {
    assert.equal(of(ours)[0]?.sum, of(theirs)[0]?.sum, `${ours} and ${theirs} disagree`);
    return {
      name,
      unit: "ms",
      value: timeOf(ours),
      peer: { name: label, value: timeOf(theirs) },
      ...(ratio && { target: { ratio } }),
    };
  };
  assert.equal(of("is")[0]?.sum, count);
  const [matching, checking] = [
    `A million calls of \`match\`, 8 cases ${order}`,
    `A million calls of \`is\`, 8 cases ${order}`,
  ];
  return [
    row(matching, "match", "switch", "native switch", 1.2),
    row(matching, "match", "ts-pattern", peer("ts-pattern").label),
    row(checking, "is", "ajv", `${peer("ajv").label}, discriminator`, 0.66),
    row(checking, "is", "zod", `${peer("zod").label}, compiled`, 0.66),
  ];
}

export default function unions(dir: string): Row[] {
  writeUnionProject(dir);
  return Object.entries(ORDERS).flatMap(([order, events]) => measure(dir, order, events.length));
}
