import type { Helper } from "./helper.js";

export const LAYOUT: Helper = {
  names: ["Layout", "LayoutRef", "Classes", "layoutFor", "layoutAt"],
  needs: ["own"],
  code: `/**
 * Where the type leaves no doubt, JSON holds a date, bigint or URL as a string and a map or set as an array.
 * Anywhere else, what JSON lacks is written as \`{ "$js": kind, "value": … }\`.
 */
export interface Layout {
  readonly as?: "Date" | "bigint" | "URL";
  readonly listAs?: "Map" | "Set";
  readonly tag?: string;
  /** By the JSON of the tag. */
  readonly cases?: Readonly<Record<string, LayoutRef>>;
  /** By property or position. */
  readonly at?: Readonly<Record<string, LayoutRef>>;
  readonly items?: LayoutRef;
  readonly values?: LayoutRef;
}

export type LayoutRef = Layout | (() => Layout);

export type Classes = Readonly<Record<string, { readonly prototype: object }>>;

/** The layout of an object's own case. */
export function layoutFor(layout: Layout | undefined, object: object): Layout | undefined {
  if (layout?.tag === undefined || Array.isArray(object)) return layout;
  const tag = own(object, layout.tag);
  const ref = typeof tag === "object" ? undefined : layout.cases?.[JSON.stringify(tag)];
  return layoutFor(typeof ref === "function" ? ref() : ref, object);
}

export function layoutAt(layout: Layout | undefined, key: string | number): Layout | undefined {
  const listed = layout?.at && (own(layout.at, String(key)) as LayoutRef | undefined);
  const ref = listed ?? (typeof key === "number" ? layout?.items : layout?.values);
  return typeof ref === "function" ? ref() : ref;
}`,
};
