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

/** Gives what could be read, and a finding for each thing that could not. */
export function parseChangeset(file: string, written: string): { changeset: Changeset; findings: Finding[] } {
  const lines = plainText(written).split("\n");
  const [open = -1, close] = lines.flatMap((line, index) => (line.trim() === "---" ? [index] : []));
  const intents: Intent[] = [];
  const findings: Finding[] = [];
  const refuse = (line: number, message: string): void =>
    void findings.push(errorAt({ file, line }, "changeset-invalid", message));
  const changeset = {
    file,
    intents,
    summary:
      close === undefined
        ? ""
        : lines
            .slice(close + 1)
            .join("\n")
            .trim(),
  };
  const list = lines.slice(open + 1, close).join("\n");

  if (close === undefined || lines.slice(0, open).some((line) => line.trim() !== "")) {
    refuse(1, `this changeset does not begin with a list of packages between two lines of ---; ${EXAMPLE}`);
  } else if (list.length > LONGEST_LIST) {
    refuse(open + 1, `the list of packages has over ${LONGEST_LIST} characters; split the changeset`);
  } else {
    const { isMap, isScalar, LineCounter, parseDocument } = loadModule("yaml");
    const lineCounter = new LineCounter();
    const { contents, errors } = parseDocument(list, { lineCounter, prettyErrors: false, schema: "failsafe" });
    const lineAt = (offset = 0): number => open + 1 + lineCounter.linePos(offset).line;
    const [fault] = errors;
    if (fault) {
      const reason = fault.code === "DUPLICATE_KEY" ? "it has a package twice" : fault.message;
      refuse(
        lineAt(fault.pos[0]),
        `the list of packages cannot be read (${reason}); write each once, as in "@scope/name": minor`,
      );
    } else if (contents !== null && !isMap(contents)) {
      refuse(
        lineAt(contents.range[0]),
        `${JSON.stringify(list.trim().split("\n")[0])} is no package with a bump; ${EXAMPLE}`,
      );
    } else {
      for (const { key, value } of contents?.items ?? []) {
        const name = isScalar(key) ? String(key.value) : "";
        const said = isScalar(value) ? String(value.value) : undefined;
        const bump = BUMPS.find((known) => known === said?.toLowerCase());
        const line = lineAt(key.range[0]);
        if (bump) intents.push({ name, bump, line });
        else
          refuse(
            line,
            `the bump of ${name} is ${said ? JSON.stringify(said) : "not a word"}; write major, minor, patch or none`,
          );
      }
    }
  }
  return { changeset, findings };
}
