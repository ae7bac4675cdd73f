export * from "./authoring.js";
export type { ApiChange, UndecidedChange } from "./api/change.js";
export type { Bump } from "./api/rules/rule.js";
export { apiCoverage, type ApiCoverageOptions, type ApiCoverageResult } from "./commands/api-coverage.js";
export { apiDiff, type ApiDiffOptions } from "./commands/api-diff.js";
export { check, type CheckOutcome, type CheckResult } from "./commands/check.js";
export { configDiff } from "./commands/config-diff.js";
export type { DiffOptions, DiffResult, SuppressedChange } from "./commands/judge-diff.js";
export { release, type ReleaseOptions, type ReleaseResult } from "./commands/release.js";
export type { ReleaseReason } from "./release/evidence.js";
export { apiReport, type ApiReportFile, type ApiReportOptions, type ApiReportResult } from "./commands/api-report.js";
export { configCheck, type ConfigCheckResult, type ConfigCheckOptions } from "./commands/config-check.js";
export { configExplain, type ConfigExplainOptions, type ConfigExplainResult } from "./commands/config-explain.js";
export {
  configMigrate,
  type ConfigMigrateOptions,
  type ConfigMigrateResult,
  type MigratedFile,
} from "./commands/config-migrate.js";
export { configDocs, configSchema, type ConfigDocsOptions, type ConfigDocument } from "./commands/config-documents.js";
export { generate, type GenerateOptions, type GenerateResult } from "./commands/generate.js";
export { init } from "./commands/init.js";
export type { InitResult } from "./commands/init-scaffold.js";
export { initGenerator, type InitGeneratorOptions } from "./commands/init-generator.js";
export type { ProjectOptions } from "./commands/project-options.js";
export type { ConfigCommandOptions } from "./commands/read-options.js";
export { getVersion, type GetVersionOptions } from "./commands/version.js";
export { setPackageVersion } from "./commands/version-stamp.js";
export type { VersionInfo } from "./version/version-info.js";
