export { createProject, type TestFiles, type TestProject, type TestProjectOptions } from "./test-project.js";
export type { TestRun } from "./test-run.js";
