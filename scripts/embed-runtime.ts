import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import path from "node:path";
import { embeddedModules } from "./embed/assemble.js";

const root = path.join(import.meta.dirname, "..");
const output = path.join(root, "dist/embedded/runtime.json");
// The second acts as soon as it is imported, so typepact's own code must not reach it through the first.
const entries = ["embedded.ts", "formats/lend-require.ts"];

mkdirSync(path.dirname(output), { recursive: true });
writeFileSync(`${output}.tmp`, JSON.stringify(embeddedModules(path.join(root, "src/runtime"), entries)));
renameSync(`${output}.tmp`, output);
