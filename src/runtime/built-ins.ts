// Importing a built-in into an ES module evaluates all its lazy exports, which for `node:fs` loads streams
// and promises and takes longer than reading a configuration. These also need no `esModuleInterop`.

export const fs = process.getBuiltinModule("node:fs");
export const path = process.getBuiltinModule("node:path");
