import type { Rule } from "./rule.js";

export const exportValueRemoved: Rule = {
  id: "export-value-removed",
  bump: "major",
  summary: "An export is now only a type.",
  example: {
    before: "declare class Client {}\nexport { Client };",
    after: "declare class Client {}\nexport type { Client };",
  },
  matches: ({ kind }) => kind === "value-removed",
  message: () => "is no longer a value",
};
