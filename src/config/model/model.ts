import type { Place } from "../../core/finding.js";
import type { Constraints, Json, Literal } from "../../runtime/index.js";
import type { DocTag } from "../../shape/doc.js";

/** One of the fixed values of a literal type or enum. */
export interface OptionChoice {
  /** What it binds to. */
  readonly value: Literal;
  /** The name of the enum member, which selects it too. */
  readonly name?: string | undefined;
  /** The comment on it. */
  readonly description?: string | undefined;
}

/** One form that a key's value may take. A union has several. */
export interface OptionCase extends Constraints {
  /** What kind of value it is. A `link` stands for the cases with the anchor that `to` names. */
  readonly type:
    | ("string" | "number" | "bigint" | "boolean" | "null" | "date" | "url" | "choice" | "unknown")
    | ("array" | "set" | "object" | "map" | "link");
  /** For a `choice`, its values. */
  readonly choices?: readonly OptionChoice[];
  /** For a template literal type, how it is written and the expression that matches it. */
  readonly template?: { readonly text: string; readonly pattern: string };
  /** The keys beneath it. */
  readonly children?: readonly OptionNode[];
  /** For a dictionary, what its keys are when not just any string. */
  readonly entryKey?: readonly OptionCase[];
  /** The names by which links may point here. */
  readonly anchors?: readonly string[];
  /** For a `link`, the anchor. */
  readonly to?: string;
}

/** One key. */
export interface OptionNode {
  /** An `item` is any item of a list, a `position` one of a tuple, and an `entry` any value of a dictionary. */
  readonly role: "section" | "property" | "item" | "position" | "entry";
  /** The last token of the key: a declared name, an index, `[n]` or `<name>`. */
  readonly name: string;
  /** In full, as in `servers:[n]:host`. It starts with the type's name until key replacement puts it in its section. */
  readonly key: string;
  /** The text of its comment. */
  readonly description: string;
  /** The tags of its comment. */
  readonly tags: readonly DocTag[];
  /** The forms that its value may take. */
  readonly cases: readonly OptionCase[];
  /** The key that tells the object cases apart. */
  readonly discriminant?: string | undefined;
  /** Whether it may be absent from the loaded value. */
  readonly isOptional: boolean;
  /** Whether its value is hidden; so is all beneath a secret. */
  readonly isSecret: boolean;
  /** Whether it is left out of documents. */
  readonly isInternal: boolean;
  /** Whether it takes `null`. */
  readonly isNullable?: boolean;
  /** Its value when no source gives one. */
  readonly default?: Json | undefined;
  /** A dependency's default that is prose rather than a value. */
  readonly defaultNote?: string | undefined;
  /** The only values that it takes. */
  readonly allowed?: readonly Literal[] | undefined;
  /** Values that it refuses. */
  readonly denied?: readonly Literal[] | undefined;
  /** The variable that `@env` names; the first, if there are several. */
  readonly variable?: string | undefined;
  /** The further variables that `@env` names. The first that is set wins. */
  readonly otherVariables?: readonly string[] | undefined;
  /** The keys that must have a value when this one is set. */
  readonly requires?: readonly string[] | undefined;
  /** The keys that must not be set beside this one. */
  readonly conflicts?: readonly string[] | undefined;
  /** Keys that it once had, which still load. */
  readonly formerKeys: readonly string[];
  /** What to do instead, if it is deprecated. */
  readonly deprecated?: string | undefined;
  /** The texts of its `@example` tags. */
  readonly examples: readonly string[];
  /** Whatever transformations attach. The references show each under its name. */
  readonly enrichments: Readonly<Record<string, Json>>;
  /** Where it is declared. Absent in a dependency, and once generators run. */
  readonly place?: Place | undefined;
}

/** A member that cannot come from text. */
export interface LeftOutMember {
  /** Its key. */
  readonly key: string;
  /** Why, as the end of a sentence. */
  readonly reason: string;
  /** Whether the type cannot do without it. */
  readonly isRequired: boolean;
  /** Where the cause is declared. */
  readonly place?: Place | undefined;
}

/** One type bound to one section. */
export interface OptionRoot {
  /** The type, and where it is imported from. */
  readonly type: {
    readonly name: string;
    readonly module: string;
    readonly isPackage: boolean;
    readonly exportPath: readonly string[];
    /** The members that a value of the type must have. */
    readonly requiredMembers: readonly string[];
  };
  /** The key that it is bound to; empty for the top. */
  readonly section: string;
  /** Its keys. */
  readonly node: OptionNode;
  /** Its members, at any depth, that are not keys. */
  readonly leftOut: readonly LeftOutMember[];
}

/** Where a loader looks for values. */
export interface OptionSources {
  /** Patterns of files, earliest first. */
  readonly files: readonly string[];
  /** The path of the first `.env` file, if any is read. */
  readonly dotenv?: string | undefined;
  /** The `.env` files that are laid over it, earliest first. */
  readonly laterDotenv?: readonly string[] | undefined;
  /** Whether the variables of `.env` are copied into `process.env`. */
  readonly populateEnv?: boolean | undefined;
  /** What variable names start with. */
  readonly envPrefix?: string | undefined;
  /** Whether variables set keys. */
  readonly variables: boolean;
  /** Whether arguments set keys. */
  readonly arguments: boolean;
}

/** A project's options, as plain data. */
export interface OptionsModel {
  /** The bound types. */
  readonly roots: readonly OptionRoot[];
  /** Former keys, each with the key that it is today. */
  readonly replacements: Readonly<Record<string, string>>;
  /** Where values come from. */
  readonly sources: OptionSources;
}
