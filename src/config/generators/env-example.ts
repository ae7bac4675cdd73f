import type { Json } from "../../runtime/index.js";
import type { OptionsModel } from "../model/model.js";
import { isJsonList } from "../model/nodes.js";
import { summaryOf } from "../reference/prose.js";
import { referenceOf, type ReferenceEntry, type ReferenceSection } from "../reference/reference.js";

/** The value as the loader reads it back from `.env`. */
function dotenvValue(value: Json): string {
  const isWordList =
    isJsonList(value) &&
    value.length > 1 &&
    value.every((item) => typeof item === "string" && /^[a-z][\w.-]*$/i.test(item));
  const text = typeof value === "string" ? value : isWordList ? value.map(String).join(",") : JSON.stringify(value);
  if (/^[\w.,:/@+=[\]-]*$/.test(text)) return text;
  if (!/['\r\n]/.test(text)) return `'${text}'`;
  const escapes: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "${": "$${" };
  return `"${text.replace(/["\\\r\n]|\$\{?/g, (found) => escapes[found] ?? `\\${found}`)}"`;
}

function comment(text: string): string[] {
  return text === "" ? [] : [`# ${text.replace(/\s+/g, " ")}`];
}

function renderEntry(entry: ReferenceEntry): string {
  const { variable, description, type, limits, isRequired, isSecret, condition } = entry;
  const facts = [
    ...(isRequired ? [condition === undefined ? "required" : `required when ${condition}`] : []),
    ...(isSecret ? ["secret"] : []),
    entry.allowed.length > 0 && type !== "boolean" ? entry.allowed.map(({ value }) => String(value)).join(" | ") : type,
    ...limits.map(({ text, code }) => (code === undefined ? text : `${text} ${code}`)),
    ...entry.requires.map((key) => `requires ${key}`),
    ...entry.conflicts.map((key) => `conflicts with ${key}`),
    ...entry.otherVariables.map((name) => `or set ${name}`),
  ];
  const assignment = `${variable}=${entry.default === undefined ? "" : dotenvValue(entry.default)}`;
  return [
    ...comment(
      `${summaryOf(description) || entry.key} (${facts.filter((fact) => fact !== "duration" && fact !== "bytes").join("; ")})`,
    ),
    isRequired && condition === undefined ? assignment : `# ${assignment}`,
  ].join("\n");
}

function renderSection({ key, description, entries }: ReferenceSection): string[] {
  const settable = entries.filter(
    ({ isSettable, variable, deprecated }) =>
      isSettable && deprecated === undefined && /^[^\s=#"']+$/.test(variable ?? ""),
  );
  const title = comment(`--- ${[key, summaryOf(description)].filter(Boolean).join(": ") || "Top level"}`);
  return settable.length === 0 ? [] : [...title, ...settable.map(renderEntry)];
}

/** Every variable. Only those that must be set are active, so that a copy of the file overrides nothing. */
export function renderEnvExample(model: OptionsModel): string {
  const readable = { ...model, sources: { ...model.sources, variables: true } };
  return `# Copy this file to .env and fill it in. Lines that are commented out show the defaults.\n\n${referenceOf(readable).sections.flatMap(renderSection).join("\n\n")}\n`;
}
