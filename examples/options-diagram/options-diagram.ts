import { defineOptionsGenerator, type OptionCase, type OptionNode, type OptionsModel } from "typepact";

/**
 * Mermaid reads quotes, HTML and Markdown inside a label. It shows a numeric entity as the character, so all but
 * letters, digits and a few harmless marks become those. It looks for formulas (`$$`) and icons (`:fa-`) after that,
 * so an invisible word joiner breaks those up.
 */
function escape(text: string): string {
  return text
    .replace(/\s+/g, " ")
    .replace(/\$(?=\$)|:(?=fa-)/g, "$&\u2060")
    .replace(/[^\p{L}\p{N} ,.=?]/gu, (character) => `#${character.codePointAt(0)};`);
}

function describeCase({ type, choices, template, to }: OptionCase): string {
  if (choices) return choices.map(({ value }) => JSON.stringify(value)).join(" | ");
  return template?.text ?? (to === undefined ? type : "recursive");
}

function labelOf(node: OptionNode, name: string): string {
  const types = new Set(node.cases.filter(({ type }) => type !== "object").map(describeCase));
  const isShown = node.default !== undefined && !hasSecret(node);
  const lines = [
    node.isOptional ? `${name}?` : name,
    [...types].join(" | ") + (isShown ? ` = ${JSON.stringify(node.default)}` : ""),
    node.isSecret ? "secret" : "",
    ...Object.entries(node.enrichments).map(([key, value]) => `${key}: ${JSON.stringify(value)}`),
  ];
  return lines.filter(Boolean).map(escape).join("<br>") || " ";
}

/** The default of a list or object holds the values of the keys beneath it. */
function hasSecret({ isSecret, cases }: OptionNode): boolean {
  return isSecret || cases.some(({ children = [] }) => children.some(hasSecret));
}

/** The values of a union's tag that select one of its cases. */
function selectorOf({ discriminant }: OptionNode, { children = [] }: OptionCase): string | undefined {
  const tag = children.find(({ name }) => name === discriminant);
  return tag && `${tag.name} = ${tag.cases.map(describeCase).join(" | ")}`;
}

/** A flowchart with a box for each key. Boxes are numbered, so that no key has to be a valid identifier. */
function renderDiagram({ roots }: OptionsModel): string {
  const lines = ["flowchart LR"];
  let count = 0;
  const add = (parent: string | undefined, [open, close]: readonly [string, string], label: string): string => {
    const id = `n${count++}`;
    lines.push(`  ${parent === undefined ? "" : `${parent} --> `}${id}${open}"${label}"${close}`);
    return id;
  };
  const draw = (node: OptionNode, parent: string | undefined, name = node.name): void => {
    if (node.isInternal) return;
    const id = add(parent, ["[", "]"], labelOf(node, name));
    for (const form of node.cases) {
      const selector = selectorOf(node, form);
      const holder = selector === undefined ? id : add(id, ["{{", "}}"], escape(selector));
      for (const child of form.children ?? []) if (child.name !== node.discriminant) draw(child, holder);
    }
  };
  for (const { node, section, type } of roots) draw(node, undefined, section || type.name);
  return lines.join("\n");
}

export default defineOptionsGenerator({
  name: "options-diagram",
  generate(model, { step }) {
    const diagram = ["```mermaid", step("render", model, renderDiagram), "```", ""].join("\n");
    // In a file that has the region's markers, only what is between them is replaced.
    const region = { name: "options-diagram", text: diagram };
    return { files: [{ path: "docs/options-diagram.md", text: `# Options\n\n${diagram}`, region }] };
  },
});
