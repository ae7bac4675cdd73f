import type { Symbol } from "typescript/sync";

/** The same for one declaration in every program that has its file. */
export function originOf({ path, index }: Symbol["declarations"][number]): string {
  return `${path}:${index}`;
}
