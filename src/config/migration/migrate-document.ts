import { KeyResolver, SourceFault, type Definition } from "../../runtime/index.js";
import { anchorsFirst } from "./anchors.js";
import { applyEdits, offsetsAfter } from "./edits.js";
import { withKeptLinesRestored } from "./kept-lines.js";
import { nextStep, type Step } from "./mover.js";
import type { DocumentFormat } from "./outline.js";
import { withPassedObjectsSpelt } from "./passed-objects.js";
import { planOf } from "./planner.js";
import type { Tasks } from "./tasks.js";

/** Each move reads the file again, so this bounds the time. Keys that are renamed in place do not count. */
const MOST_MOVES = 1000;

interface Draft {
  readonly text: string;
  readonly tasks: Tasks;
}

function applyStep(text: string, { edits, tasks }: Step): Draft {
  const offsetAfter = offsetsAfter(edits);
  const shifted = [...tasks].flatMap(([offset, task]) => {
    const moved = offsetAfter(offset);
    return moved === undefined ? [] : [[moved, task] as const];
  });
  return { text: applyEdits(text, edits), tasks: new Map(shifted) };
}

function checkMoves(moves: number): void {
  if (moves <= MOST_MOVES) return;
  const message = `this file is past the limit of ${MOST_MOVES} keys that move between sections; split it`;
  throw new SourceFault("config-limit-exceeded", message);
}

/** Renames at once the keys that can stay where they are, and then moves the others one by one. */
export function migrateDocument(original: string, format: DocumentFormat, definition: Definition): string {
  const resolver = new KeyResolver(definition);
  const text = format === "toml" ? withPassedObjectsSpelt(original, resolver) : original;
  const { renames, tasks } = planOf(text, format, resolver);
  let draft = applyStep(text, { edits: renames, tasks });
  for (let moves = 0; draft.tasks.size > 0;) {
    checkMoves(moves + [...draft.tasks.values()].filter(({ kind }) => kind === "move").length);
    const step = nextStep(draft.text, format, resolver, draft.tasks);
    if (step.edits.length > 0) moves++;
    draft = applyStep(draft.text, step);
    if (format === "yaml") draft = applyStep(draft.text, { edits: anchorsFirst(draft.text), tasks: draft.tasks });
  }
  return format === "yaml" ? withKeptLinesRestored(original, draft.text) : draft.text;
}
