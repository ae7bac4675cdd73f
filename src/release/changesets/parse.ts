import type { Bump } from "../../api/rules/rule.js";
import { errorAt, type Finding } from "../../core/finding.js";
import { loadModule } from "../../core/lazy-modules.js";
import { plainText } from "../plain-text.js";

/** What a changeset says of one package. */
export interface Intent {
  readonly name: string;
  readonly bump: Bump | "none";
  readonly line: number;
}

export interface Changeset {
  /** From the root of the workspace. */
  readonly file: string;
  readonly intents: readonly Intent[];
  /** Markdown. */
  readonly summary: string;
}

const BUMPS = ["major", "minor", "patch", "none"] as const;
const LONGEST_LIST = 100_000;
const EXAMPLE = 'start the file with three lines such as ---, "my-package": minor and ---';

type Refuse = (line: number, message: string) => [];

/** `start` is the number of the line above the list. */
function readIntents(list: string, start: number, refuse: Refuse): Intent[] {
  if (list.length > LONGEST_LIST)
    return refuse(start, `the list of packages has over ${LONGEST_LIST} characters; split the changeset`);
  const { isMap, isScalar, LineCounter, parseDocument } = loadModule("yaml");
  const lineCounter = new LineCounter();
  const { contents, errors } = parseDocument(list, { lineCounter, prettyErrors: false, schema: "failsafe" });
  const lineAt = (offset: number): number => start + lineCounter.linePos(offset).line;
  const [fault] = errors;
  if (fault) {
    const reason = fault.code === "DUPLICATE_KEY" ? "it has a package twice" : fault.message;
    const message = `the list of packages cannot be read (${reason}); write each once, as in "@scope/name": minor`;
    return refuse(lineAt(fault.pos[0]), message);
  }
  if (contents === null) return [];
  if (!isMap(contents)) {
    const first = JSON.stringify(list.trim().split("\n")[0]);
    return refuse(lineAt(contents.range[0]), `${first} is no package with a bump; ${EXAMPLE}`);
  }
  return contents.items.flatMap(({ key, value }): Intent[] => {
    const name = isScalar(key) ? String(key.value) : "";
    const said = isScalar(value) ? String(value.value) : "";
    const bump = BUMPS.find((known) => known === said.toLowerCase());
    const line = lineAt(key.range[0]);
    const shown = said === "" ? "not a word" : JSON.stringify(said);
    return bump
      ? [{ name, bump, line }]
      : refuse(line, `the bump of ${name} is ${shown}; write major, minor, patch or none`);
  });
}

/** Gives what could be read, and a finding for each thing that could not. */
export function parseChangeset(file: string, written: string): { changeset: Changeset; findings: Finding[] } {
  const findings: Finding[] = [];
  const refuse: Refuse = (line, message) => {
    findings.push(errorAt({ file, line }, "changeset-invalid", message));
    return [];
  };
  const lines = plainText(written).split("\n");
  const [open = 0, close] = lines.flatMap((line, index) => (line.trim() === "---" ? [index] : []));
  if (close === undefined || lines.slice(0, open).some((line) => line.trim() !== "")) {
    const message = `this changeset does not begin with a list of packages between two lines of ---; ${EXAMPLE}`;
    return { changeset: { file, intents: refuse(1, message), summary: "" }, findings };
  }
  const intents = readIntents(lines.slice(open + 1, close).join("\n"), open + 1, refuse);
  const summary = lines.slice(close + 1).join("\n");
  return { changeset: { file, intents, summary: summary.trim() }, findings };
}
