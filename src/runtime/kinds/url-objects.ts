import type { ScalarKind } from "../binder/state.js";
import { lockMethods } from "./lock.js";
import { isUrlText, parseUrl, URL_NAME } from "./urls.js";

function lockUrl(value: URL): URL {
  lockMethods(value.searchParams, ["append", "delete", "set", "sort"]);
  for (const [name, accessor] of Object.entries(Object.getOwnPropertyDescriptors(URL.prototype))) {
    if ("set" in accessor) Object.defineProperty(value, name, { value: Reflect.get(value, name) });
  }
  return Object.freeze(value);
}

export const urlObject: ScalarKind = {
  name: URL_NAME,
  read(text) {
    const value = parseUrl(text);
    return value && lockUrl(value);
  },
  advise: (text) => (isUrlText(text) ? "a URL with one host (a string with @format url takes several)" : undefined),
};
