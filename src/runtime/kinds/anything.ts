import type { ConcreteRule } from "../binder/definition.js";
import { lastWrite, type Slot } from "../binder/slots.js";

const ANY_TEXT: readonly ConcreteRule[] = [{ type: "string" }];
const ANY_VALUE: readonly ConcreteRule[] = [
  { type: "null" },
  { type: "number" },
  { type: "boolean" },
  { type: "string" },
  { type: "array", item: { type: "unknown" } },
  { type: "object", entry: { type: "unknown" } },
];

/** A key of type `unknown` takes a value as its source wrote it. */
export function anything(slot: Slot): readonly ConcreteRule[] {
  const write = lastWrite(slot);
  const isText = write?.value.kind === "scalar" && (write.value.form === "text" || write.value.form === "string");
  return isText && write === slot.latest ? ANY_TEXT : ANY_VALUE;
}
