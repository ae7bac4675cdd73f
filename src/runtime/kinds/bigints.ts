import { LIMITS } from "../binder/limits.js";
import type { ScalarKind } from "../binder/state.js";

export const bigint: ScalarKind = {
  name: "a whole number",
  read: (text) => (text.length <= LIMITS.numberCharacters && /^[+-]?\d+$/.test(text) ? BigInt(text) : undefined),
  advise: (text) =>
    text.length > LIMITS.numberCharacters ? `at most ${LIMITS.numberCharacters} digits long` : undefined,
};
