import { entriesOf, leavesOf } from "./content.js";

const indented = (lines, unit) => lines.map((line) => line && unit + line);
const isEmpty = (node) => (node.size ?? node.length) === 0;

/** Adds numbered comments, such as `# note3.`, and blank lines. */
function commenter(dice, marks) {
  let count = 0;
  const rarity = dice.pick([2, 5, 1000]);
  const comment = () => dice.pick(marks).replace("%", `note${count++}.`);
  return {
    above: () => (dice.oneIn(rarity) ? dice.pick([[comment()], [comment()], [""], [comment(), ""]]) : []),
    after: () => (dice.oneIn(rarity) ? ` ${comment()}` : ""),
  };
}

/** A value between braces or brackets on one line. `pair` writes a key with its value. */
function inline(dice, node, style) {
  if (typeof node === "string") return style.scalar(node);
  if (Array.isArray(node)) return `[${node.map((item) => inline(dice, item, style)).join(", ")}]`;
  const pairs = entriesOf(dice, node, style.flatOneIn).map(([names, value]) =>
    style.pair(names, inline(dice, value, style)),
  );
  return pairs.length === 0 ? "{}" : `{ ${pairs.join(", ")} }`;
}

/** The same over several lines, with comments. */
function spread(dice, node, style) {
  if (typeof node === "string" || dice.oneIn(4)) return [inline(dice, node, style)];
  const { notes, unit } = style;
  const entries = Array.isArray(node) ? node.map((item) => [undefined, item]) : entriesOf(dice, node, style.flatOneIn);
  const lines = entries.flatMap(([names, value], index) => {
    const [first, ...rest] = spread(dice, value, style);
    const own = [names ? style.pair(names, first) : first, ...rest];
    const comma = index < entries.length - 1 || dice.oneIn(4) ? "," : "";
    return [...notes.above(), ...own.with(-1, own.at(-1) + comma + notes.after())];
  });
  const [opener, closer] = Array.isArray(node) ? "[]" : "{}";
  return [opener + notes.after(), ...indented([...lines, ...notes.above()], unit), closer];
}

function json(dice, tree) {
  const notes = commenter(dice, ["// %", "// %", "/* % */"]);
  const pair = (names, value) => `"${names.join(":")}": ${value}`;
  const style = { notes, pair, scalar: JSON.stringify, unit: dice.pick(["  ", "    ", "\t"]), flatOneIn: 8 };
  return [...notes.above(), ...spread(dice, tree, style)];
}

function yaml(dice, tree) {
  const notes = commenter(dice, ["# %"]);
  const unit = dice.pick(["  ", "    "]);
  const keyOf = (names) => dice.pick(["%", "%", "%", '"%"', "'%'"]).replace("%", names.join(":"));
  const aliased = dice.oneIn(4) ? dice.pick(["values", "sections"]) : undefined;
  const anchors = [];
  const sharedSections = [];
  const scalar = (value) => {
    if (aliased !== "values" || dice.oneIn(2)) return dice.pick([value, value, `"${value}"`]);
    if (anchors.length > 0 && dice.oneIn(2)) return `*${dice.pick(anchors)}`;
    return `&x${anchors.push(`x${anchors.length}`) - 1} ${value}`;
  };
  const style = { notes, unit, scalar, pair: (names, value) => `${keyOf(names)}: ${value}`, flatOneIn: 8 };
  const flowOneIn = dice.pick([3, 8, 1000]);

  const item = (node) => {
    if (typeof node === "string" || isEmpty(node) || dice.oneIn(flowOneIn))
      return [...notes.above(), `- ${inline(dice, node, style)}${notes.after()}`];
    const lines = block(node);
    const isCompact = !/^(#|$)/.test(lines[0]);
    return isCompact ? [`- ${lines[0]}`, ...indented(lines.slice(1), "  ")] : ["-", ...indented(lines, "  ")];
  };
  const pair = (key, node) => {
    if (typeof node === "string" && dice.oneIn(12))
      return [`${key}: ${dice.pick(["|", ">-", "|+"])}${notes.after()}`, unit + node, `${unit}more`];
    if (typeof node === "string" && dice.oneIn(12)) return [`${key}: ${node}, {more}${notes.after()}`];
    if (node.size > 0 && aliased === "sections" && dice.oneIn(4)) return shared(key, node);
    if (node.size === 0 && dice.oneIn(2)) return [`${key}:${notes.after()}`];
    if (typeof node === "string" || isEmpty(node) || dice.oneIn(flowOneIn)) {
      const [first, ...rest] = dice.oneIn(3) ? spread(dice, node, style) : [inline(dice, node, style)];
      const lines = [`${key}: ${first}`, ...indented(rest, unit)];
      return lines.with(-1, lines.at(-1) + notes.after());
    }
    return [`${key}:${notes.after()}`, ...indented(block(node), Array.isArray(node) && dice.oneIn(3) ? "" : unit)];
  };
  /** A section that is read through an alias or a merge key, from an anchor under a key that is no option. */
  const shared = (key, node) => {
    const name = `x${100 + sharedSections.length}`;
    const at = sharedSections.push([]) - 1;
    sharedSections[at] = [`${name}: &${name}`, ...indented(block(node), unit)];
    return dice.oneIn(2) ? [`${key}: *${name}`] : [`${key}:`, `${unit}<<: *${name}`];
  };
  const block = (node) =>
    Array.isArray(node)
      ? node.flatMap(item)
      : entriesOf(dice, node, 8).flatMap(([names, value]) => [...notes.above(), ...pair(keyOf(names), value)]);

  const body = dice.oneIn(15) ? spread(dice, tree, style) : block(tree);
  return [...(dice.oneIn(8) ? ["---"] : []), ...sharedSections.reverse().flat(), ...body, ...notes.above()];
}

function toml(dice, tree) {
  const notes = commenter(dice, ["# %"]);
  const isFlat = dice.oneIn(8);
  const pair = (names, value) => `${isFlat && names.length > 1 ? `"${names.join(":")}"` : names.join(".")} = ${value}`;
  const style = { pair, scalar: JSON.stringify, flatOneIn: 4 };
  const valueOf = (node) => {
    if (typeof node === "string" && dice.oneIn(12)) return `"""\n${node}\n  more"""`;
    if (!Array.isArray(node) || !dice.oneIn(3)) return inline(dice, node, style);
    return ["[", ...node.map((item) => `  ${inline(dice, item, style)},${notes.after()}`), "]"].join("\n");
  };
  const inlineOneIn = dice.pick([2, 5, 1000]);

  /** A table's own lines, and then the tables beneath it. A header that only holds tables may be left out. */
  const table = (node, path, brackets) => {
    const entries = entriesOf(dice, node, 5).map(([names, value]) => {
      const holdsTables =
        value instanceof Map || (value[0] instanceof Map && value.every((item) => item instanceof Map));
      return { names, value, hasHeader: holdsTables && !dice.oneIn(inlineOneIn) };
    });
    const pairs = entries
      .filter(({ hasHeader }) => !hasHeader)
      .flatMap(({ names, value }) => [...notes.above(), pair(names, valueOf(value)) + notes.after()]);
    const tables = entries
      .filter(({ hasHeader }) => hasHeader)
      .flatMap(({ names, value }) =>
        value instanceof Map
          ? table(value, [...path, ...names], "[%]")
          : value.flatMap((item) => table(item, [...path, ...names], "[[%]]")),
      );
    const isImplied = brackets === "[%]" && pairs.length === 0 && tables.length > 0 && !dice.oneIn(3);
    if (brackets === undefined || isImplied) return [...pairs, ...tables];
    const own = [...notes.above(), brackets.replace("%", path.join(".")) + notes.after(), ...pairs];
    const mayComeLast = brackets === "[%]" && entries.every(({ names }) => names.length === 1);
    return mayComeLast && dice.oneIn(6) ? [...tables, ...own] : [...own, ...tables];
  };
  return [...table(tree, []), ...notes.above()];
}

function ini(dice, tree) {
  const notes = commenter(dice, ["; %", "# %"]);
  const separator = dice.pick([":", "."]);
  const equals = dice.pick(["=", " = "]);
  const depth = dice.pick([1, 2, 9]);
  const sections = new Map([["", []]]);
  for (const [path, value] of leavesOf(tree)) {
    const length = dice.oneIn(6) ? dice.below(path.length) : Math.min(depth, path.length - 1);
    const header = path.slice(0, length).join(separator);
    const line = path.slice(length).join(separator) + equals + value + notes.after();
    sections.set(header, [...(sections.get(header) ?? []), ...notes.above(), line]);
  }
  return [...sections].flatMap(([header, lines]) =>
    header === "" ? lines : [...notes.above(), `[${header}]${notes.after()}`, ...lines],
  );
}

function dotenv(dice, tree) {
  const notes = commenter(dice, ["# %"]);
  return leavesOf(tree).flatMap(([path, value]) => {
    const name = path
      .map((token) => (String(token).startsWith("key") ? token : String(token).toUpperCase()))
      .join("__");
    return [...notes.above(), `${dice.pick(["", "", "export "])}${name}=${value}${notes.after()}`];
  });
}

const PRINTERS = {
  "config/default.json": json,
  "config/default.yaml": yaml,
  "config/default.toml": toml,
  "config/default.ini": ini,
  ".env": dotenv,
};

export const LABELS = Object.keys(PRINTERS);

/** The content as a file of the label's format, in a random one of the ways in which people write it. */
export function randomText(dice, label, tree) {
  const text = PRINTERS[label](dice, tree).join("\n") + (dice.oneIn(6) ? "" : "\n");
  return dice.oneIn(4) ? text.replaceAll("\n", "\r\n") : text;
}
