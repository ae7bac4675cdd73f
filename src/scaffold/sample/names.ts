import { variableToken } from "../../keys/spelling.js";

/** `smtp.apiKey` and `SMTP_API_KEY` are both `smtp api key`, so that one pattern fits every spelling. */
export function wordsOf(name: string): string {
  return variableToken(name)
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

/** Matches any of the alternatives as whole words. They are parted by white space, and `_` in one is a space. */
export function anyWord(alternatives: string, place: "anywhere" | "last" = "anywhere"): RegExp {
  const pattern = alternatives.trim().split(/\s+/).join("|").replaceAll("_", " ");
  return new RegExp(`(?:^| )(?:${pattern})${place === "last" ? "$" : "(?= |$)"}`);
}
