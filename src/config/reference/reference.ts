import { UniqueNames } from "../../core/strings.js";
import { flagName, variableName } from "../../keys/spelling.js";
import type { Json, Literal } from "../../runtime/index.js";
import type { OptionCase, OptionChoice, OptionNode, OptionsModel } from "../model/model.js";
import {
  childrenOf,
  choiceValues,
  isGroup,
  isListCase,
  isObjectCase,
  linkTargets,
  type LinkTarget,
} from "../model/nodes.js";
import { shownDefault } from "../model/shown-values.js";
import { optionsTree } from "../model/tree.js";
import { describeLimits, describeType, type Limit } from "./describe.js";
import { describeSources } from "./sources.js";

/** All that a document says about one key. */
export interface ReferenceEntry {
  readonly key: string;
  readonly anchor: string;
  readonly description: string;
  readonly type: string;
  /** The keys whose type this one repeats. */
  readonly sameAs: readonly string[];
  readonly isRequired: boolean;
  /** What must hold for the key to exist at all. Code stands in backticks. */
  readonly condition: string | undefined;
  readonly isSecret: boolean;
  readonly isNullable: boolean;
  readonly default: Json | undefined;
  readonly defaultNote: string | undefined;
  readonly allowed: readonly OptionChoice[];
  readonly denied: readonly Literal[];
  readonly limits: readonly Limit[];
  readonly variable: string | undefined;
  readonly otherVariables: readonly string[];
  readonly flag: string | undefined;
  readonly requires: readonly string[];
  readonly conflicts: readonly string[];
  /** Whether a variable is the natural way to set it: it is not a group, and has no `[n]` or `<name>` in its key. */
  readonly isSettable: boolean;
  readonly formerKeys: readonly string[];
  readonly deprecated: string | undefined;
  readonly examples: readonly string[];
  readonly enrichments: Readonly<Record<string, Json>>;
}

export interface ReferenceSection {
  /** Empty for the keys at the top. */
  readonly key: string;
  readonly anchor: string;
  readonly description: string;
  readonly formerKeys: readonly string[];
  readonly deprecated: string | undefined;
  readonly entries: ReferenceEntry[];
}

/** What the Markdown, HTML and `.env.example` documents are made from. */
export interface Reference {
  readonly sources: readonly string[];
  readonly sections: readonly ReferenceSection[];
}

interface Position {
  readonly path: readonly string[];
  readonly section: ReferenceSection;
  readonly condition: string | undefined;
  readonly isInCollection: boolean;
  readonly hasDefaultAbove: boolean;
}

/** An item or entry that says no more than its parent's type does. */
function isImplied(node: OptionNode): boolean {
  const isPlain =
    node.description === "" &&
    node.default === undefined &&
    !node.allowed &&
    !node.denied &&
    describeLimits(node).length === 0;
  return (
    node.role !== "property" && node.role !== "section" && isPlain && node.cases.every(({ type }) => type !== "link")
  );
}

function conditionOf(node: OptionNode, forms: readonly OptionCase[], outer: string | undefined): string | undefined {
  const tags = forms.flatMap(({ children = [] }) => children.filter(({ name }) => name === node.discriminant));
  const values = tags
    .flatMap(({ cases }) => cases.flatMap(choiceValues))
    .map((value) => `\`${JSON.stringify(value)}\``);
  const objects = node.cases.filter((form) => isObjectCase(form) || form.type === "link");
  if (forms.length < objects.length)
    return tags[0] ? `\`${tags[0].key}\` is ${values.join(" or ")}` : `\`${node.key}\` has a form with this key`;
  const isCertain =
    !node.isOptional && (node.role === "section" || node.role === "property") && node.cases.every(isObjectCase);
  return isCertain ? outer : `\`${node.key}\` is given`;
}

/** The cases of a union may each have a key of one name; a reader looks it up once. */
function joinNodes([first, ...others]: readonly [OptionNode, ...OptionNode[]]): OptionNode {
  if (others.length === 0) return first;
  const all = [first, ...others];
  const defaults = new Set(all.map((node) => JSON.stringify(node.default)));
  return {
    ...first,
    description: [...new Set(all.map(({ description }) => description))].filter(Boolean).join("\n\n"),
    cases: [
      ...new Map(
        all.flatMap(({ cases }) => cases).map((form) => [JSON.stringify({ ...form, anchors: 0 }), form]),
      ).values(),
    ],
    isOptional: all.some((node) => node.isOptional || (defaults.size > 1 && node.default !== undefined)),
    isSecret: all.some(({ isSecret }) => isSecret),
    default:
      defaults.size === 1 || all.every(({ allowed }) => allowed?.length === 1)
        ? all.find((node) => node.default !== undefined)?.default
        : undefined,
    allowed: all.every(({ allowed }) => allowed) ? [...new Set(all.flatMap(({ allowed = [] }) => allowed))] : undefined,
  };
}

class ReferenceBuilder {
  readonly sections: ReferenceSection[] = [];
  private readonly anchors = new UniqueNames("-", ["contents", "sources"]);
  private readonly model: OptionsModel;
  private readonly targets: ReadonlyMap<string, LinkTarget>;

  constructor(model: OptionsModel) {
    this.model = model;
    this.targets = linkTargets(model);
  }

  visit(node: OptionNode, above: Omit<Position, "section"> & { readonly section?: ReferenceSection }): void {
    if (node.isInternal) return;
    const section = node.role === "section" || above.section === undefined ? this.openSection(node) : above.section;
    const position = { ...above, section };
    const isHeading = node.role === "section" && (isGroup(node) || node.key === "");
    if (!isHeading && !isImplied(node)) section.entries.push(this.entry(node, position));
    const groups = new Map<string, { readonly nodes: [OptionNode, ...OptionNode[]]; readonly forms: OptionCase[] }>();
    for (const form of node.cases) {
      for (const child of form.children ?? []) {
        const group = groups.get(child.name);
        group?.nodes.push(child);
        group?.forms.push(form);
        if (group === undefined) groups.set(child.name, { nodes: [child], forms: [form] });
      }
    }
    for (const [name, { nodes, forms }] of groups) {
      const child = joinNodes(nodes);
      this.visit(child, {
        section,
        path: [...above.path, name],
        condition: forms.some(isListCase) ? undefined : conditionOf(node, forms, above.condition),
        isInCollection: above.isInCollection || (child.role !== "property" && child.role !== "section"),
        hasDefaultAbove: typeof node.default === "object" && node.default !== null && Object.hasOwn(node.default, name),
      });
    }
  }

  private anchorFor(key: string): string {
    return this.anchors.claim(
      key
        .toLowerCase()
        .replace(/[^\p{L}\d]+/gu, "-")
        .replace(/^-|-$/g, "") || "top",
    );
  }

  private openSection({ key, description, formerKeys, deprecated }: OptionNode): ReferenceSection {
    const section = { key, anchor: this.anchorFor(key), description, formerKeys, deprecated, entries: [] };
    this.sections.push(section);
    return section;
  }

  private entry(node: OptionNode, { path, condition, isInCollection, hasDefaultAbove }: Position): ReferenceEntry {
    const { key, description, isSecret, formerKeys, deprecated, examples, enrichments } = node;
    const { sources } = this.model;
    const choices = node.cases.flatMap((form) => form.choices ?? []);
    const holdsOnlyKeys = isGroup(node) && childrenOf(node).length > 0;
    const hasDefault = node.default !== undefined || node.defaultNote !== undefined;
    return {
      key,
      description,
      isSecret,
      formerKeys,
      deprecated,
      examples,
      enrichments,
      anchor: this.anchorFor(key),
      type: describeType(node),
      sameAs: [...new Set(node.cases.flatMap(({ to }) => (to === undefined ? [] : (this.targets.get(to)?.key ?? []))))],
      isRequired:
        !node.isOptional &&
        !hasDefault &&
        !hasDefaultAbove &&
        node.role !== "item" &&
        node.role !== "entry" &&
        !node.cases.every(isObjectCase),
      condition,
      isNullable: node.isNullable === true,
      default: shownDefault(node),
      defaultNote: isSecret ? (hasDefault ? "hidden, as it is secret" : undefined) : node.defaultNote,
      allowed: (isSecret ? [] : (node.allowed ?? [])).map(
        (value) => choices.find((choice) => choice.value === value) ?? { value },
      ),
      denied: isSecret ? [] : (node.denied ?? []),
      limits: describeLimits(node),
      variable:
        (sources.variables || sources.dotenv) && !holdsOnlyKeys
          ? (node.variable ?? variableName(path, sources.envPrefix))
          : undefined,
      otherVariables: sources.variables || sources.dotenv ? (node.otherVariables ?? []) : [],
      requires: node.requires ?? [],
      conflicts: node.conflicts ?? [],
      flag: sources.arguments && !holdsOnlyKeys ? flagName(path) : undefined,
      isSettable:
        !isInCollection && !holdsOnlyKeys && !(node.discriminant !== undefined && node.cases.every(isObjectCase)),
    };
  }
}

export function referenceOf(model: OptionsModel): Reference {
  const builder = new ReferenceBuilder(model);
  builder.visit(optionsTree(model).top, {
    path: [],
    condition: undefined,
    isInCollection: false,
    hasDefaultAbove: false,
  });
  return {
    sources: describeSources(model.sources),
    sections: builder.sections.filter(({ entries }) => entries.length > 0),
  };
}
