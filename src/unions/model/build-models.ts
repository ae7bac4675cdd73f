import { hasErrors, type Finding } from "../../core/finding.js";
import type { UnionSettings } from "../../settings/union-settings.js";
import type { Declaration } from "../../shape/shape.js";
import { withAbsence } from "./absence.js";
import { checkClashes } from "./case-names.js";
import { casesOf } from "./cases.js";
import { resolve } from "./data.js";
import { Lowering } from "./lower.js";
import type { Report, UnionModel, UnionType } from "./model.js";
import { namesIn, optionsOf } from "./options.js";
import { relationsOf } from "./relations.js";

export interface UnionModels {
  /** Those without an error. */
  readonly models: readonly UnionModel[];
  readonly findings: readonly Finding[];
}

function typeOf(declaration: Declaration, lowering: Lowering): UnionType {
  const { name, module, exportPath, typeParameters, shape } = declaration;
  const data = lowering.lower(shape);
  return {
    origin: { name, module, exportPath },
    parameters: typeParameters.map((parameter) => ({
      name: parameter.name,
      parts: parameter.parts ?? [parameter.text],
    })),
    data,
    definitions: withAbsence(data, lowering.definitions),
  };
}

function checkParameters({ parameters }: UnionType, report: Report): void {
  for (const { name, parts } of parameters) {
    for (const part of parts) {
      if (typeof part === "string" || part.exportPath) continue;
      report(
        "type-not-exported",
        `the type parameter ${name} mentions ${part.name}; export it, so that generated code can import it`,
      );
    }
  }
}

function checkCases({ cases, definitions, members }: UnionModel, gaps: ReadonlySet<string>, report: Report): void {
  const kinds = cases.map(({ data }) => resolve(data, definitions).kind);
  if (kinds.length === 0 || kinds.includes("any"))
    report(
      "union-cases-missing",
      'the type has no cases to tell apart; write a union such as { kind: "a" } | { kind: "b" }',
    );
  if (kinds.includes("parameter") && kinds.some((kind) => kind !== "parameter" && kind !== "literal"))
    report(
      "union-case-open",
      "a bare type parameter takes only the values that no other case does; put it in a tagged object to be exact",
      "warning",
    );
  if (!members.some((member) => member === "is" || member === "from" || member === "parse")) return;
  for (const gap of gaps) report("union-member-unchecked", `checks are incomplete: ${gap}`, "warning");
}

/** The model of every `@union` of a project. */
export function buildModels(input: {
  readonly declarations: readonly Declaration[];
  readonly settings: UnionSettings;
}): UnionModels {
  const unions = input.declarations.map((declaration) => {
    const lowering = new Lowering(declaration);
    return { declaration, lowering, type: typeOf(declaration, lowering) };
  });
  const types = unions.map(({ type }) => type);
  const built = unions.map(({ declaration, lowering, type }) => {
    const { name, module, place, doc } = declaration;
    const findings: Finding[] = [];
    const report: Report = (id, message, severity) => {
      findings.push({ id, severity: severity ?? "error", message: `${name}: ${message}`, place });
    };
    if (types.find(({ origin }) => origin.module === module && origin.name === name) !== type)
      report("union-name-clash", "another union of this file has the same name; rename or move one");
    checkParameters(type, report);
    const options = optionsOf(doc, input.settings, report);
    const model: UnionModel = {
      ...type,
      ...casesOf(declaration, (shape) => lowering.lower(shape), type.definitions, options, report),
      description: doc.description,
      members: options.members,
      format: options.format,
      relations: relationsOf(type, namesIn(doc, "relation"), types, report),
    };
    checkCases(model, lowering.gaps, report);
    checkClashes(
      model.cases,
      model.relations.map(({ other }) => other.origin.name),
      report,
    );
    return { model, findings };
  });
  return {
    models: built.filter(({ findings }) => !hasErrors(findings)).map(({ model }) => model),
    findings: built.flatMap(({ findings }) => findings),
  };
}
