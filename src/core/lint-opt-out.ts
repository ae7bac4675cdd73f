/** Asks linters and formatters to pass over generated code: their rules are unknown here, and nobody may edit it. */
export const LINT_OPT_OUT = `/* eslint-disable */
/* oxlint-disable */
// biome-ignore-all lint: generated
// biome-ignore-all format: generated
// biome-ignore-all assist: generated
// deno-lint-ignore-file
// deno-fmt-ignore-file
/** @noformat @noprettier */`;
