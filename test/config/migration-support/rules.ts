import { define, dictionary, list, object, optional, section, text } from "../../runtime/support.js";

// So few names that former and current keys often share some.
const CURRENT_NAMES = ["a", "b", "c", "d", "e"];
export const NAMES = [...CURRENT_NAMES, "p", "q", "r"];

export const isWildcard = (name) => name === "[n]" || name === "<name>";
export const startsWith = (path, prefix) => prefix.every((name, index) => path[index] === name);

function randomKeys(dice, depth) {
  return Object.fromEntries(dice.times(2, 3, () => [dice.pick(CURRENT_NAMES), randomRule(dice, depth)]));
}

function randomRule(dice, depth) {
  const inner = () => object(randomKeys(dice, depth + 1));
  const values = [() => optional(text), () => optional(text), () => optional(text), () => optional(list(text))];
  const holders = [inner, inner, () => optional(inner()), () => optional(list(inner()))];
  const dictionaries = [() => dictionary(text), () => optional(dictionary(inner()))];
  return dice.pick(depth < 3 ? [...values, ...holders, dice.pick(dictionaries)] : values)();
}

/** Every declared key beneath a rule, with `[n]` and `<name>` in its path. */
export function declaredKeys(rule, path = []) {
  const children = { ...rule.keys };
  if (rule.item?.keys) children["[n]"] = rule.item;
  if (rule.entry) children["<name>"] = rule.entry;
  return Object.entries(children).flatMap(([name, child]) => [
    { path: [...path, name], rule: child, isValue: child.type === "string" || child.item?.type === "string" },
    ...declaredKeys(child, [...path, name]),
  ]);
}

/** Where a key might have been before. */
function formerPath(dice, path, { keys, rules }) {
  const name = dice.pick(NAMES);
  const at = dice.below(path.length);
  const sibling = rules.length > 0 ? dice.pick(rules).former : [name];
  return dice.pick([
    () => path.with(-1, name),
    () => path.with(at, name),
    () => path.toSpliced(at, 0, name),
    () => path.toSpliced(at, 1),
    () => [...path, name],
    () => path.with(at, path.at(-1)).with(-1, path[at]),
    () => [...dice.pick(keys).path.slice(0, -1), name],
    () => [...dice.times(0, 2, () => dice.pick(NAMES)), name],
    // Keys that were in one section, which has been split.
    () => [...sibling, name],
    () => [...sibling.slice(0, -1), name],
  ])();
}

/** What `generate` lets through: the same wildcards on both sides, no key that still holds a value, and no cycle. */
function isAllowed({ former, current }, { keys, rules }) {
  const wildcards = (path) => path.filter(isWildcard).join();
  const live = keys.find(({ path }) => path.join() === former.join());
  return (
    former.length > 0 &&
    !isWildcard(former[0]) &&
    wildcards(former) === wildcards(current) &&
    (live === undefined || live.rule.keys !== undefined) &&
    !startsWith(current, former) &&
    !rules.some((rule) => rule.former.join() === former.join()) &&
    !rules.some((rule) => startsWith(current, rule.former) && startsWith(former, rule.current))
  );
}

/** Random options, and random rules that lead to their keys. */
export function randomDefinition(dice) {
  const sections = Object.fromEntries(dice.times(1, 3, () => [dice.pick(CURRENT_NAMES), section(randomKeys(dice, 1))]));
  const known = { keys: declaredKeys(section(sections)), rules: [] };
  dice.times(3, 12, () => {
    const current = dice.pick(known.keys).path;
    const rule = { former: formerPath(dice, current, known), current };
    if (isAllowed(rule, known)) known.rules.push(rule);
  });
  const replacements = known.rules.map(({ former, current }) => [former.join(":"), current.join(":")]);
  return { ...known, definition: define(sections, { replacements: Object.fromEntries(replacements) }) };
}
