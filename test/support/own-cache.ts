import { randomUUID } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll, beforeEach } from "vitest";

// Each test starts with an empty cache of fetched versions, which is not the developer's.

const caches = path.join(os.tmpdir(), `typepact-test-caches-${randomUUID()}`);

function useEmptyCache() {
  process.env.TYPEPACT_CACHE_DIR = path.join(caches, randomUUID());
}

useEmptyCache();
beforeEach(useEmptyCache);
afterAll(() => fs.rmSync(caches, { recursive: true, force: true }));
