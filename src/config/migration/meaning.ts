import {
  evaluate,
  formatOf,
  isWarning,
  lastWrite,
  type Collector,
  type Slot,
  type TextSource,
} from "../../runtime/index.js";
import { isBlank, membersUnder, outlineOf } from "./outline.js";
import { idOf, type Path } from "./paths.js";

export function slotsUnder(slot: Slot, path: Path = []): (readonly [Path, Slot])[] {
  return [[path, slot], ...Array.from(slot.children).flatMap(([name, child]) => slotsUnder(child, [...path, name]))];
}

/** What the file says about each key, valid or not. Whether it matters that a section is named shows in the value. */
function statements({ root }: Collector): Map<string, unknown> {
  const said = new Map<string, unknown>();
  for (const [path, slot] of slotsUnder(root)) {
    const value = lastWrite(slot)?.value;
    if (value?.kind === "scalar") said.set(idOf(path), [value.form, value.text]);
    if (value?.kind === "list") said.set(idOf(path), value.items.length);
  }
  return said;
}

/** Every value in a file, as those of unknown keys must not be lost either. In `.env`, nothing moves. */
function writtenValues({ label, text }: TextSource): string[] {
  const format = formatOf(label);
  if (format === undefined || format === "dotenv") return [];
  return membersUnder(outlineOf(text, format))
    .flatMap((member) => (member.value?.kind === "scalar" && !isBlank(member) ? member.value.text : []))
    .sort();
}

/** What a file says, apart from how it spells its keys. It is deeply equal for files that may stand for each other. */
export function meaningOf(collector: Collector, source: TextSource): unknown {
  const { value, problems } = evaluate(collector);
  const invalidKeys = problems.filter((problem) => !isWarning(problem)).map(({ key }) => key);
  return [statements(collector), writtenValues(source), value, invalidKeys.sort()];
}
