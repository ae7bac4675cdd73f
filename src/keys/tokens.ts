export const ITEM_TOKEN = "[n]";
export const ENTRY_TOKEN = "<name>";

export function splitKey(key: string): string[] {
  return key
    .split(":")
    .map((token) => token.trim())
    .filter((token) => token !== "");
}

export function joinKey(path: readonly string[]): string {
  return path.join(":");
}

export function isIndexToken(token: string): boolean {
  return /^\d+$/.test(token);
}

export function isWildcardToken(token: string): boolean {
  return token === ITEM_TOKEN || token === ENTRY_TOKEN;
}
