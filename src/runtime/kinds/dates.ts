import type { ScalarKind } from "../binder/state.js";
import { lockMethods } from "./lock.js";

export const DATE_PATTERN =
  "^(\\d{4}-\\d\\d-\\d\\d)(?:[Tt ]\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d+)?)? ?(?:[Zz]|[+-]\\d\\d:\\d\\d))?$";

function parseDate(text: string): Date | undefined {
  const day = new RegExp(DATE_PATTERN).exec(text)?.[1];
  const value = new Date(
    text
      .toUpperCase()
      .replace(/^(.{10}) /, "$1T")
      .replace(" ", ""),
  );
  // Date rolls 30 February over into March.
  if (!day || Number.isNaN(value.getTime()) || !new Date(day).toJSON()?.startsWith(day)) return undefined;
  const setters = Object.getOwnPropertyNames(Date.prototype).filter((name) => name.startsWith("set"));
  return Object.freeze(lockMethods(value, setters));
}

export const date: ScalarKind = { name: "a date such as 2030-01-31 or 2030-01-31T09:00:00Z", read: parseDate };
