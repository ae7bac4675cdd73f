/** Asks linters, formatters and coverage to pass over generated code: nobody may edit it, and it is tested here. */
export const LINT_OPT_OUT = `/* eslint-disable */
/* oxlint-disable */
// biome-ignore-all lint: generated
// biome-ignore-all format: generated
// biome-ignore-all assist: generated
// deno-lint-ignore-file
// deno-fmt-ignore-file
/* istanbul ignore file -- @preserve */
/* v8 ignore start */
/* c8 ignore start */
/* node:coverage disable */
// deno-coverage-ignore-file
/** @noformat @noprettier */`;
