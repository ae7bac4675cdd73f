import { TypepactError } from "../../core/errors.js";
import { loadModule } from "../../core/lazy-modules.js";
import { listFirst } from "../../core/strings.js";
import { nearestName } from "../../text/suggest.js";
import type { Member } from "./members.js";

const MOST_NAMES = 8;

/** What to tell someone who has named a package that is not there. */
export function knownNames(written: string, members: readonly Member[]): string {
  const names = members.map(({ name }) => name);
  const near = names.find((name) => name.endsWith(`/${written}`)) ?? nearestName(written, names);
  return near === undefined ? `the packages are ${listFirst(names, MOST_NAMES)}` : `did you mean "${near}"?`;
}

/** The packages that a list has by name, folder or glob. An item that starts with `!` takes back. */
export function selectMembers(patterns: readonly string[], members: readonly Member[], setting: string): Member[] {
  const rules = patterns.map((written) => {
    const pattern = written.replace(/^!?(\.\/)?|\/$/g, "") || ".";
    const isGlob = /[*?{[(]/.test(pattern);
    // With `bash`, a star takes in the slash of a scope too.
    const matches = isGlob ? loadModule("picomatch")(pattern, { bash: true }) : (text: string) => text === pattern;
    const selected = members.filter(({ name, folder }) => matches(name) || matches(folder));
    if (selected.length === 0 && !isGlob)
      throw new TypepactError(`${setting} has "${pattern}", which is no package here; ${knownNames(pattern, members)}`);
    return { selected, isIncluded: !written.startsWith("!") };
  });
  return members.filter((member) => rules.findLast(({ selected }) => selected.includes(member))?.isIncluded);
}
