export const ITEM_TOKEN = "[n]";
export const ENTRY_TOKEN = "<name>";

export const splitKey = (key: string): string[] =>
  key
    .split(":")
    .map((token) => token.trim())
    .filter((token) => token !== "");

export const joinKey = (path: readonly string[]): string => path.join(":");

export const isIndexToken = (token: string): boolean => /^\d+$/.test(token);

export const isWildcardToken = (token: string): boolean => token === ITEM_TOKEN || token === ENTRY_TOKEN;
