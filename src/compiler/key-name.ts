import type { Node } from "typescript/ast";

/** The name of a property as it is written, without its quotes. */
export function nameOfKey(key: Node): string {
  return key.getText().replace(/^["']|["']$/g, "");
}
