import type { Finding, Place } from "../../core/finding.js";
import type { UniqueNames } from "../../core/strings.js";
import { ENTRY_TOKEN, ITEM_TOKEN } from "../../keys/tokens.js";
import { alternativesOf, findDiscriminant } from "../../shape/discriminant.js";
import { hasTag, mergeDocs, NO_DOC, type Doc } from "../../shape/doc.js";
import { resolveShape, type Declaration, type ObjectShape, type Shape } from "../../shape/shape.js";
import { applyConstraintTags } from "./constraint-tags.js";
import { applyKeyTags, inheritableDoc, isSecretDoc, type Complain } from "./key-tags.js";
import type { LeftOutMember, OptionCase, OptionNode } from "./model.js";
import { childKey, emptyNode } from "./nodes.js";
import type { Obstacles } from "./obstacles.js";

/** The key being built. */
interface Site {
  readonly key: string;
  readonly isSecret: boolean;
  readonly isInternal: boolean;
  readonly place: Place | undefined;
}

interface Member {
  readonly role: OptionNode["role"];
  readonly name: string;
  readonly shape: Shape;
  readonly doc?: Doc;
  readonly isOptional?: boolean;
  readonly initializer?: string | undefined;
}

export class TooManyKeys extends Error {}

/** Neighbouring literals are one choice. */
function joinChoices(cases: readonly OptionCase[]): OptionCase[] {
  const first = cases.find(({ type }) => type === "choice");
  const choices = cases.flatMap((form) => form.choices ?? []);
  return cases.flatMap((form) => (form === first ? [{ ...form, choices }] : form.type === "choice" ? [] : [form]));
}

/** Expands one declaration into a tree of keys. */
export class RootBuilder {
  readonly findings: Finding[] = [];
  readonly leftOut: LeftOutMember[] = [];
  private readonly declaration: Declaration;
  private readonly obstacles: Obstacles;
  private readonly anchorNames: UniqueNames;
  /** The types above the current key; when sharing, every type met so far. */
  private readonly anchors = new Map<string, string>();
  private readonly isSharing: boolean;
  private keysLeft: number;

  /** Past `mostKeys` it throws. With no limit, each type is expanded once and linked to from then on. */
  constructor(declaration: Declaration, obstacles: Obstacles, anchorNames: UniqueNames, mostKeys: number) {
    this.declaration = declaration;
    this.obstacles = obstacles;
    this.anchorNames = anchorNames;
    this.keysLeft = mostKeys;
    this.isSharing = mostKeys === Infinity;
  }

  build(): OptionNode {
    const { name, shape, doc, place } = this.declaration;
    return this.node({ role: "section", name, shape, doc }, { key: "", isSecret: false, isInternal: false, place });
  }

  /** A dependency's tags were written for other tools, and the user cannot mend them. */
  private complainer({ key, place }: Site): Complain {
    return (id, severity, problem) => {
      if (place) this.findings.push({ id, severity, place, message: `${key.replace(":", ".")}: ${problem}` });
    };
  }

  private node(
    { role, name, shape, doc: own = NO_DOC, isOptional = false, initializer }: Member,
    parent: Site,
  ): OptionNode {
    if (this.keysLeft-- < 0) throw new TooManyKeys();
    const { definitions } = this.declaration;
    const alternatives = alternativesOf(shape, definitions).filter(({ kind }) => kind !== "undefined");
    const valued = alternatives.filter(({ kind }) => kind !== "null");
    const typeDocs = [shape.doc, valued.length === 1 ? valued[0]?.doc : undefined].flatMap((doc) => doc ?? []);
    const doc = mergeDocs([own, ...typeDocs.map(inheritableDoc)]);
    const site: Site = {
      key: childKey(parent.key, name),
      isSecret: parent.isSecret || isSecretDoc(doc) || alternatives.some((alternative) => isSecretDoc(alternative.doc)),
      isInternal: parent.isInternal || hasTag(doc, "internal"),
      place: parent.place,
    };
    const objects = alternatives.filter((form) => form.kind === "object").filter((form) => !this.obstacles.of(form));
    const bare: OptionNode = {
      ...emptyNode(role, name, site.key, joinChoices(this.cases(shape, site, role === "section"))),
      ...site,
      isOptional,
      discriminant: objects.length > 1 ? findDiscriminant(objects, definitions) : undefined,
    };
    return applyKeyTags(bare, doc, initializer, this.complainer(site));
  }

  private cases(shape: Shape, site: Site, isRoot = false): readonly OptionCase[] {
    switch (shape.kind) {
      case "ref":
        return this.anchoredCases(shape.id, resolveShape(shape, this.declaration.definitions), site, isRoot);
      case "union":
        return shape.members
          .filter((member) => !this.obstacles.of(member))
          .flatMap((member) => {
            const complain = (problem: string): void => this.complainer(site)("options-tag-invalid", "error", problem);
            return applyConstraintTags(this.cases(member, site), member.doc?.tags ?? [], complain);
          });
      case "literal":
        return [
          {
            type: "choice",
            choices: [
              { value: shape.value, name: shape.member?.name, description: shape.doc?.description || undefined },
            ],
          },
        ];
      case "bigint-literal":
        return [{ type: "bigint", minimum: shape.digits, maximum: shape.digits }];
      case "template":
        return [{ type: "string", template: { text: shape.text, pattern: shape.pattern } }];
      case "array":
      case "set":
        if (shape.item.kind === "never") return [{ type: shape.kind, children: [], maxItems: 0 }];
        return [
          { type: shape.kind, children: [this.node({ role: "item", name: ITEM_TOKEN, shape: shape.item }, site)] },
        ];
      case "tuple": {
        const end = shape.elements.findIndex((element) => this.obstacles.of(element.shape));
        const children = shape.elements
          .slice(0, end === -1 ? undefined : end)
          .map(({ arity, shape: element }, index) => {
            const position: Member = {
              role: "position",
              name: String(index),
              shape: element,
              isOptional: arity === "optional",
            };
            return this.node(arity === "rest" ? { ...position, role: "item", name: ITEM_TOKEN } : position, site);
          });
        return [{ type: "array", children, ...(children.length === 0 ? { maxItems: 0 } : {}) }];
      }
      case "map":
        return [{ type: "map", ...this.entries([shape], [], site) }];
      case "object":
        return [{ type: "object", ...this.entries(shape.indexes, this.properties(shape, site, isRoot), site) }];
      case "parameter":
        return shape.default ? this.cases(shape.default, site) : [];
      case "string":
      case "number":
      case "bigint":
      case "boolean":
      case "null":
      case "date":
      case "url":
      case "unknown":
        return [{ type: shape.kind }];
      default:
        return [];
    }
  }

  private anchoredCases(id: string, shape: Shape, site: Site, isRoot: boolean): readonly OptionCase[] {
    const known = this.anchors.get(id);
    if (known !== undefined) return [{ type: "link", to: known }];
    const anchor = this.anchorNames.claim(id.replace(/~\d+$/, "").replace(/\W/g, "_"));
    this.anchors.set(id, anchor);
    const cases = joinChoices(this.cases(shape, site, isRoot));
    if (!this.isSharing) this.anchors.delete(id);
    return cases.map((form) => ({ ...form, anchors: [...(form.anchors ?? []), anchor] }));
  }

  private properties(object: ObjectShape, site: Site, isRoot: boolean): OptionNode[] {
    return object.properties.flatMap((property) => {
      const { name, shape, doc, initializer, place } = property;
      const isOptional = this.obstacles.mayBeAbsent(property);
      const obstacle = this.obstacles.ofProperty(property);
      if (obstacle === undefined)
        return [this.node({ role: "property", name, shape, doc, isOptional, initializer }, { ...site, place })];
      // `other?: never` only keeps the cases of a union apart.
      if (
        isOptional &&
        alternativesOf(shape, this.declaration.definitions).every(
          ({ kind }) => kind === "undefined" || kind === "never",
        )
      )
        return [];
      const isMethod =
        isRoot && object.class !== undefined && (shape.kind === "function" || property.isComputed === true);
      const cause = obstacle.path
        ? `it needs ${obstacle.path.join(".")}, and ${obstacle.reason.replace(/^it /, "that ")}`
        : obstacle.reason;
      this.leftOut.push({
        key: childKey(site.key, name),
        reason: cause,
        isRequired: !isOptional && !isMethod,
        place: obstacle.place ?? place,
      });
      return [];
    });
  }

  private entries(
    all: ObjectShape["indexes"],
    named: readonly OptionNode[],
    site: Site,
  ): Pick<OptionCase, "children" | "entryKey"> {
    const usable = all.filter(({ value }) => !this.obstacles.of(value));
    const anyText = usable.find(({ key }) => key.kind === "string" || key.kind === "unknown");
    const [first, ...others] = anyText ? [anyText] : usable;
    if (first === undefined) return { children: named };
    const shape: Shape =
      others.length === 0 ? first.value : { kind: "union", members: usable.map(({ value }) => value) };
    const children = [...named, this.node({ role: "entry", name: ENTRY_TOKEN, shape }, site)];
    return anyText
      ? { children }
      : { children, entryKey: joinChoices(usable.flatMap(({ key }) => this.cases(key, site))) };
  }
}
