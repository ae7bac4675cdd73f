import { isWildcard, NAMES, startsWith } from "./rules.js";

// A file's content is a tree: a Map for a section, an array for a list, and text such as `v7` for a value.

const isIndex = (name) => typeof name === "number";
const patternOf = (path) => path.map((name) => (isIndex(name) ? "[n]" : name.startsWith("key") ? "<name>" : name));

function concretePaths([name, ...rest]) {
  if (name === undefined) return [[]];
  const names = { "[n]": [0, 1], "<name>": ["key1", "key2"] }[name] ?? [name];
  return names.flatMap((first) => concretePaths(rest).map((tail) => [first, ...tail]));
}

function underFormerName(path, { former, current }) {
  const fillers = path.filter((_, index) => isWildcard(current[index]));
  return [...former.map((name) => (isWildcard(name) ? fillers.shift() : name)), ...path.slice(current.length)];
}

/** Chooses among a key's names. The keys of one list agree on where it is, as a list cannot be given twice. */
function speller(dice, rules) {
  const choices = new Map();
  const isUsed = (rule, path) => {
    const isAboveList = path.some(isIndex) && !rule.current.includes("[n]");
    const id = `${rule.former} ${isAboveList ? path.slice(0, path.findIndex(isIndex)) : path}`;
    if (!choices.has(id)) choices.set(id, !dice.oneIn(4));
    return choices.get(id);
  };
  const longestFirst = rules.toSorted((a, b) => b.current.length - a.current.length);
  return (path) =>
    longestFirst.reduce(
      (spelt, rule) =>
        startsWith(patternOf(spelt), rule.current) && isUsed(rule, spelt) ? underFormerName(spelt, rule) : spelt,
      path,
    );
}

/** Sets a key, unless something else is in the way. */
function put(node, [name, ...rest], value) {
  if (Array.isArray(node) ? !isIndex(name) || name > node.length : !(node instanceof Map) || isIndex(name)) return;
  const existing = node instanceof Map ? node.get(name) : node[name];
  const child = existing ?? (rest.length === 0 ? value : isIndex(rest[0]) ? [] : new Map());
  if (node instanceof Map) node.set(name, child);
  else node[name] = child;
  if (rest.length > 0) put(child, rest, value);
}

/** Some keys of the options under former and current names, with a few unknown keys and empty sections. */
export function randomContent(dice, { keys, rules }) {
  const spell = speller(dice, rules);
  const tree = new Map();
  let count = 0;
  const value = () => `v${count++}`;
  const rarity = dice.pick([1, 2, 4]);
  for (const { path, rule, isValue } of dice.shuffled(keys)) {
    for (const key of concretePaths(path).filter(() => dice.oneIn(isValue ? rarity : 12))) {
      const empty = rule.item ? [] : new Map();
      put(tree, spell(key), isValue ? (rule.item ? dice.times(1, 2, value) : value()) : empty);
      if (dice.oneIn(15)) put(tree, spell(key).with(-1, dice.pick(["typo", ...NAMES.slice(-2)])), value());
    }
  }
  if (dice.oneIn(3))
    put(
      tree,
      dice.pick([
        ["other", "thing"],
        ["other", "more", "thing"],
      ]),
      value(),
    );
  return tree;
}

/** The entries of a section, some of them with several levels in one key: each is a list of names and a value. */
export function entriesOf(dice, section, flatOneIn) {
  const flatten = ([names, value]) =>
    value instanceof Map && value.size > 0 && !names.at(-1).startsWith("key") && dice.oneIn(flatOneIn)
      ? [...value].flatMap(([name, inner]) => flatten([[...names, name], inner]))
      : [[names, value]];
  return [...section].flatMap(([name, value]) => flatten([[name], value]));
}

/** Every value with its full path, for formats that do not nest. */
export function leavesOf(node, path = []) {
  if (typeof node === "string") return [[path, node]];
  if (Array.isArray(node) && typeof node[0] === "string") return [[path, node.join(",")]];
  return [...node.entries()].flatMap(([name, child]) => leavesOf(child, [...path, name]));
}
