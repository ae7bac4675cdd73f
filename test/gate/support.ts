import { apiDiff, apiReport } from "../../src/index.js";
import { TSCONFIG } from "../support/library.js";
import { folder } from "../support/project.js";

export const withOptions = (options) => ({
  "tsconfig.json": { ...TSCONFIG, compilerOptions: { ...TSCONFIG.compilerOptions, ...options } },
});

export async function reportOf(files) {
  const { files: reports, findings } = await apiReport({ dir: folder(files), check: true });
  const doubts = findings.filter(({ id }) => id !== "api-report-stale").map(({ message }) => message);
  return { text: reports.map(({ text }) => text).join(""), doubts };
}

export async function summaryAt(dir) {
  const { changes, undecided } = await apiDiff({ dir });
  return [...changes.map(({ id, path }) => `${id} ${path}`), ...undecided.map(({ message }) => message)];
}
