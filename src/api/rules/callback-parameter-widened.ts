import { changesType, fromTo, type Rule } from "./rule.js";

export const callbackParameterWidened: Rule = {
  id: "callback-parameter-widened",
  bump: "major",
  summary: "A callback may be given something that it was not.",
  example: {
    before: "export declare function watch(listener: (path: string) => void): void;",
    after: "export declare function watch(listener: (path: string | null) => void): void;",
  },
  matches: (facts) =>
    (changesType(facts) || facts.kind === "parameter-optional") &&
    facts.harms === "reader" &&
    facts.position === "parameter",
  message: (facts) =>
    facts.kind === "parameter-optional" ? "may now be undefined" : `${fromTo(facts)}, which callbacks do not expect`,
};
