/** Any value of JSON. */
export type Json =
  | string
  | number
  | boolean
  | null
  | readonly Json[]
  | {
      /** A member. */
      readonly [name: string]: Json;
    };

/** One fixed value. */
export type Literal = string | number | boolean;

/** What `@format` may name. */
export type Format = "url" | "email" | "hostname" | "uuid" | "duration" | "bytes";

/** Limits on a value beyond its type. Bounds of a bigint are text, so that they stay exact. */
export interface Constraints {
  /** Whether a number must be whole. */
  readonly integer?: boolean;
  /** The least number. */
  readonly minimum?: number | string;
  /** The greatest number. */
  readonly maximum?: number | string;
  /** The least length of a text. */
  readonly minLength?: number;
  /** The greatest length of a text. */
  readonly maxLength?: number;
  /** The fewest items or entries. */
  readonly minItems?: number;
  /** The most items or entries. */
  readonly maxItems?: number;
  /** A regular expression that a text must match. */
  readonly pattern?: string;
  /** How it is written. */
  readonly format?: Format;
  /** The only values that it takes. */
  readonly allowed?: readonly Literal[];
  /** Values that it refuses. */
  readonly denied?: readonly Literal[];
}

interface KeyTraits {
  readonly optional?: boolean;
  readonly secret?: boolean;
  readonly default?: Json;
  readonly deprecated?: string;
  /** Marks the object that an `@options` tag binds, and the objects above it. */
  readonly section?: boolean;
  /** The keys that must, and those that must not, be set when this one is. They may have `[n]` and `<name>`. */
  readonly requires?: readonly string[];
  readonly conflicts?: readonly string[];
}

export interface ScalarRule extends KeyTraits, Constraints {
  readonly type: "string" | "number" | "bigint" | "boolean" | "null" | "date" | "url" | "choice";
  /** For a choice: the values, and the enum member names that also select them. */
  readonly values?: readonly Literal[];
  readonly names?: Readonly<Record<string, Literal>>;
  /** For a template literal type: how it is written, and the expression that matches it. */
  readonly template?: { readonly text: string; readonly pattern: string };
}

export interface ListRule extends KeyTraits, Constraints {
  readonly type: "array" | "set";
  /** The leading positions of a tuple. */
  readonly positions?: readonly Rule[];
  readonly item?: Rule;
}

export interface ObjectRule extends KeyTraits, Constraints {
  readonly type: "object" | "map";
  readonly keys?: Readonly<Record<string, Rule>>;
  /** For a dictionary: what its values are, and what its keys are when not just any string. */
  readonly entry?: Rule;
  readonly entryKey?: Rule;
}

export interface UnknownRule extends KeyTraits {
  readonly type: "unknown";
}

export interface UnionRule extends KeyTraits {
  readonly type: "union";
  readonly of: readonly Rule[];
  /** The key that tells the object cases apart. */
  readonly tag?: string;
}

export interface LinkRule extends KeyTraits {
  readonly type: "link";
  readonly to: string;
}

/** A rule that is neither a choice between rules nor a pointer to one. */
export type ConcreteRule = ScalarRule | ListRule | ObjectRule | UnknownRule;

/** What one key accepts. */
export type Rule = ConcreteRule | UnionRule | LinkRule;

/** Everything the runtime knows about one application's configuration. */
export interface Definition {
  readonly root: Rule;
  /** Recursive types, by the name that links use. */
  readonly types?: Readonly<Record<string, Rule>>;
  /** Paths of files, earliest first. `{environment}` is filled in, and `.*` stands for every known extension. */
  readonly files: readonly string[];
  /** Paths of `.env` files, earliest first. `{environment}` is filled in. */
  readonly dotenv?: readonly string[];
  readonly populateEnv?: boolean;
  readonly envPrefix?: string;
  /** Sources that set no keys. `${NAME}` still reads variables. */
  readonly ignored?: readonly ("variables" | "arguments")[];
  /** Variables that shells and containers set by themselves, and that happen to spell a key. */
  readonly ambient?: readonly string[];
  /** Variables named by `@env`, with the path each one sets. Of several for one key, the first wins. */
  readonly variables?: Readonly<Record<string, readonly string[]>>;
  /** Former keys and the keys that replace them. */
  readonly replacements?: Readonly<Record<string, string>> | undefined;
}
