import type { Helper } from "./helper.js";

const ISSUES: Helper = {
  names: ["issuesOf"],
  needs: ["Inspector", "show"],
  code: `export interface Issue {
  readonly message: string;
  readonly path: readonly (string | number)[];
}

/** What is wrong with a value that failed its check: up to 100 problems, the outer ones first. */
function issuesOf(table: Table, root: unknown, guards?: GuardsByName): Issue[] {
  interface Place {
    readonly type: Type;
    readonly value: unknown;
    readonly key?: Key | undefined;
    readonly outer?: Place;
  }
  const issues: Issue[] = [];
  const note = (place: Place, type: Type): void => {
    const path: Key[] = [];
    for (let at: Place | undefined = place; at; at = at.outer) if (at.key !== undefined) path.push(at.key);
    const words = type.words();
    const isTime = typeof place.value === "string" && words.includes("an instance of Date");
    const hint = isTime ? '; parse reads a day, or a time with an offset such as "2030-01-31T09:00:00Z"' : "";
    const message = "expected " + listed(words, "or") + ", got " + show(place.value, 8) + hint;
    issues.push({ message, path: path.reverse() });
  };
  const inspector = new Inspector(guards);
  const isNew = firstVisits();
  const queue: Place[] = [{ type: typeOf(table), value: root }];
  for (const place of queue) {
    if (issues.length >= 100) break;
    const { value } = place;
    const type = inspector.nearest(place.type, value);
    const { tag, everyPart } = type;
    if (!type.admits(value, guards) || !(tag ?? everyPart)) note(place, type);
    else if (tag) note({ ...tag, value: propertyOf(value as object, tag.key), outer: place }, tag.type);
    else
      everyPart?.(value as never, (inner, part, key) => {
        if (!inspector.fits(inner, part) && isNew(inner, part))
          queue.push({ type: inner, value: part, key, outer: place });
        return true;
      });
  }
  return issues;
}`,
};

const REFUSAL: Helper = {
  names: ["refusal"],
  needs: ["issuesOf", "step"],
  code: `/** The error for a value that failed its check, with the path of each problem. */
export function refusal(name: string, table: Table, value: unknown, guards?: GuardsByName): TypeError {
  const issues = issuesOf(table, value, guards);
  const problems = issues.map(({ path, message }) => ({ path: "$" + path.map(step).join(""), message }));
  const brief = (path: string): string => (path.length > 400 ? path.slice(0, 200) + "…" + path.slice(-200) : path);
  const lines = problems.map(({ path, message }) => "\\n  " + brief(path) + ": " + message);
  return Object.assign(new TypeError("not a valid " + name + ":" + lines.join("")), { problems });
}`,
};

const STANDARD_SCHEMA: Helper = {
  names: ["StandardSchema", "standardProperties"],
  needs: ["issuesOf"],
  code: `/** Version 1 of https://standardschema.dev, which routers and form libraries take as a validator. */
export interface StandardSchema<Value> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (
      value: unknown,
    ) => { readonly value: Value; readonly issues?: undefined } | { readonly issues: readonly Issue[] };
    /** For the compiler only. */
    readonly types?: { readonly input: Value; readonly output: Value } | undefined;
  };
}

export function standardProperties<Value>(
  is: (value: unknown) => value is Value,
  table: () => Table,
  guards?: GuardsByName,
): StandardSchema<Value>["~standard"] {
  return {
    version: 1,
    vendor: "typepact",
    validate: (value) => (is(value) ? { value } : { issues: issuesOf(table(), value, guards) }),
  };
}`,
};

export const EXPLANATIONS: readonly Helper[] = [ISSUES, REFUSAL, STANDARD_SCHEMA];
