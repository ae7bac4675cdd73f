import { afterEach, expect, test, vi } from "vitest";
import { inform, showProgress } from "../../src/cli/terminal.js";
import { inAsyncStage, inStage, listenToProgress } from "../../src/core/progress.js";

afterEach(() => {
  vi.unstubAllGlobals();
  vi.unstubAllEnvs();
});

async function writtenTo(terminal) {
  const written: string[] = [];
  vi.stubEnv("NO_COLOR", "1").stubEnv("TERM", "xterm");
  vi.stubGlobal("process", { ...process, stderr: { ...terminal, write: (text) => written.push(text) } });
  listenToProgress(showProgress);
  await inAsyncStage("lib", async () => inStage("reading a very long name", () => inform("note")));
  return written.map((text) => text.replace("\r\u001B[K", "<clear>"));
}

test("a terminal shows the stages on one line, which gives way to output and is gone at the end", async () => {
  expect(await writtenTo({ isTTY: true, columns: 20 })).toEqual([
    "<clear>lib...",
    "<clear>lib: reading a v...",
    "<clear>",
    "note\n",
    "<clear>lib...",
    "<clear>",
  ]);
});

test("a pipe gets no progress", async () => {
  expect(await writtenTo({})).toEqual(["note\n"]);
});
