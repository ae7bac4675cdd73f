import type { ExplainedValue } from "../../runtime/index.js";
import { inert, type Paint } from "../terminal.js";

const WIDEST_ALIGNED = 60;

export function renderExplanation(values: readonly ExplainedValue[], paint: Paint): string {
  const rows = values.flatMap(({ key, value, origin, overridden }) => [
    { text: inert(`${key} = ${value}`), origin, isOverridden: false },
    ...overridden.map((earlier) => ({
      text: inert(`  overrides ${earlier.value}`),
      origin: earlier.origin,
      isOverridden: true,
    })),
  ]);
  const width = rows.reduce(
    (widest, { text }) => (text.length > WIDEST_ALIGNED ? widest : Math.max(widest, text.length)),
    0,
  );
  const lines = rows.map(({ text, origin, isOverridden }) => {
    const cell = text.padEnd(width);
    return isOverridden ? paint("dim", `${cell}  ${inert(origin)}`) : `${cell}  ${paint("cyan", inert(origin))}`;
  });
  return lines.join("\n");
}
