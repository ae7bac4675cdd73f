import type { ScalarKind } from "../binder/state.js";

/** Shared with the JSON Schema, so that an editor and the loader agree. */
export const URL_PATTERN = "^[A-Za-z][A-Za-z0-9+.-]*:(?!\\d+(?:/|$))\\S+$";

export const URL_NAME = "a URL such as https://example.com";

export function parseUrl(text: string): URL | undefined {
  try {
    return new RegExp(URL_PATTERN).test(text) ? new URL(text) : undefined;
  } catch {
    return undefined;
  }
}

/** The drivers of MongoDB, PostgreSQL and others take `host:1,other:2`, which the URL standard does not. */
export function isUrlText(text: string): boolean {
  const [, start, hosts, rest] = /^([^/]+\/\/(?:[^/?#]*@)?)([^/?#]+)(.*)$/.exec(text) ?? [];
  return (
    !!parseUrl(text) ||
    !!hosts?.split(",").every((host, index) => host && parseUrl(index ? `a://${host}` : start + host + rest))
  );
}

export const url: ScalarKind = { name: URL_NAME, read: isUrlText };
