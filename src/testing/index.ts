export { createProject, type TestFiles, type TestProject, type TestProjectOptions } from "./test-project.js";
export type { TestCheck, TestRun } from "./test-run.js";
