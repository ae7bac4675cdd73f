import { fromTo, type Rule } from "./rule.js";

export const inputPropertyWidened: Rule = {
  id: "input-property-widened",
  bump: "minor",
  summary: "A property of a type that only flows in takes more.",
  example: {
    before: "export interface Options { width: number }\nexport declare function draw(options: Options): void;",
    after: "export interface Options { width: number | string }\nexport declare function draw(options: Options): void;",
  },
  matches: (facts) => facts.kind === "widened" && !facts.harms && facts.position === "property",
  message: (facts) => fromTo(facts),
};
