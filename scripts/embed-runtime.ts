import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import path from "node:path";
import { embedRuntime } from "./embed/assemble.js";

const root = path.join(import.meta.dirname, "..");
const output = path.join(root, "dist/embedded/runtime.ts.txt");
const text = await embedRuntime(path.join(root, "src/runtime/embedded.ts"));

mkdirSync(path.dirname(output), { recursive: true });
writeFileSync(`${output}.tmp`, text);
renameSync(`${output}.tmp`, output);
