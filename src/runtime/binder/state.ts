// What one load works on, and the parts that a project adds to the core. The types refer to each other.
import type { Origin, Source } from "../../text/origin.js";
import type {
  ConcreteRule,
  Constraints,
  Definition,
  Format,
  ListRule,
  ObjectRule,
  Rule,
  ScalarRule,
} from "./definition.js";
import type { KeyToken } from "./key-tokens.js";
import type { LoadOptions, SourceOptions } from "./options.js";
import type { PlacedProblem } from "./problems.js";
import type { RawEntry, RawMap, RawScalar, RawValue } from "./raw.js";
import type { Slot, Write } from "./slots.js";

/** As much of a key as is declared. */
export interface KeyCursor {
  /** The declared names, list indexes and dictionary keys that lead here. */
  readonly path: readonly string[];
  /** The same, with `[n]` for an index and `<name>` for a dictionary key. */
  readonly pattern: readonly string[];
  /** What a value here may be; several under a union. */
  readonly rules: readonly Rule[];
  readonly cases: readonly ConcreteRule[];
  readonly isSecret: boolean;
}

/** A cursor one level down, and how many tokens that took. */
export type KeyStep = readonly [cursor: KeyCursor, used: number];

export interface ResolvedKey {
  readonly cursor: KeyCursor;
  /** The tokens that match nothing below the cursor; none for a declared key. */
  readonly unknown: readonly string[];
  /** Whether a replacement rule led here. */
  readonly isFormer?: boolean;
  /** That former key, in its declared spelling. */
  readonly formerKey?: string | undefined;
  /** Whether the key is unknown but former keys lie beneath it. */
  readonly leadsToFormer?: boolean;
  /** The whole key as it was written, where a replacement rule may match a key beneath it. */
  readonly written?: readonly KeyToken[] | undefined;
}

/** Where the values being collected come from. */
export interface Supplier {
  readonly source: Source;
  /** Whether giving a key twice is an error, as in a file, rather than an override. */
  readonly isStrict?: boolean;
  readonly isSecret?: boolean | undefined;
  readonly isVariable?: boolean;
  /** The position of the text that these values were read out of. */
  readonly offset?: number;
  /** Fills in a scalar that only points to its value, as `${NAME}` does. Returns false if there is none, or throws. */
  readonly expand?: ((write: Write, scalar: RawScalar, cursor: KeyCursor) => boolean) | undefined;
}

/** A variable, a line of `.env`, or a file in the secrets directory. */
export interface Variable {
  readonly name: string;
  readonly value: RawValue;
  readonly supplier: Supplier;
  readonly nameOffset?: number;
  /** The key that it stands for, where the name does not spell that as a variable would. */
  readonly tokens?: readonly KeyToken[] | undefined;
}

/** What the sources have said so far, filed under the declared keys and not yet converted. */
export interface Collector {
  readonly definition: Definition;
  readonly parts: Parts;
  readonly top: ResolvedKey;
  readonly root: Slot;
  readonly problems: PlacedProblem[];
  /** The values that no message may show. */
  readonly secrets: Set<string>;
  /** The names of the variables that are set but mean no key. */
  readonly strays: string[];
  /** Whether other sources may still supply what is missing, as when one could not be read. */
  isPartial?: boolean;
  /** Whether to keep the defaults that sources override. */
  isExplained?: boolean;
  layer: number;
  /** Hears of each file before it is looked for. */
  onFile?: (path: string) => void;
  /** The variables of the process, where `.env` has put some there that must not count twice. */
  env?: object;
  /** These run once every source has been heard. */
  onCollected?: (() => void)[];
  /** Runs once the value has proved good. */
  onLoaded?: () => void;
}

/** A key being bound. */
export interface Target {
  readonly path: readonly string[];
  readonly rule: Rule;
  readonly isSecret?: boolean | undefined;
  /** The write that brought the enclosing object into being, to blame for what it lacks. */
  readonly blame?: Write | undefined;
  slot: Slot;
  value?: unknown;
}

export interface BindContext extends Collector {
  /** The keys that have been bound, each after those beneath it. */
  readonly bound: Target[];
}

/** A value; or what it would have to be, which goes unsaid when that is just the type. */
export type Conversion = { readonly value: unknown } | { readonly expected?: string | undefined };

/** A type or format that the core does not know. */
export interface ScalarKind {
  /** What it takes, as a message says it. */
  readonly name: string;
  /** The value that text stands for, or `undefined`. */
  readonly read: (text: string) => unknown;
  /** What text that is refused would have to be, where the name alone would puzzle. */
  readonly advise?: (text: string) => string | undefined;
}

export type ScalarKinds = { readonly [Name in Format | ScalarRule["type"] | "urlObject"]?: ScalarKind };

/** What a value would have to be, if it breaks a constraint. */
export type Check = (value: unknown, constraints: Constraints) => string | false | undefined;

export type SourceReader = (collector: Collector, options: SourceOptions) => void;

export type Parser = (text: string) => RawValue;

/** What a project's settings and types need beyond the core. What is not named here is not shipped. */
export interface Parts {
  /** Earliest first. */
  readonly sources: readonly SourceReader[];
  readonly formats?: { readonly [Name in "json" | "yaml" | "toml" | "ini"]?: Parser };
  /** Gives the value of a load that has nothing to report, or `undefined`. */
  readonly loadPlain?: (definition: Definition, parts: Parts, options: LoadOptions<unknown, object>) => unknown;
  readonly describeOrigin?: (origin: Origin) => string;
  /** Makes `NAME_FILE` stand for `NAME`, among the variables of one source. */
  readonly secretFiles?: (collector: Collector, variables: readonly Variable[], dir: string | undefined) => Variable[];
  /** Hides what follows the name of a secret in a value. */
  readonly hideAssignments?: (definition: Definition, text: string) => string;
  readonly scalars?: ScalarKinds;
  readonly checks?: readonly Check[];
  /** Converts by the case of a union that fits best. */
  readonly scalarUnions?: (
    scalar: RawScalar,
    rules: readonly ScalarRule[],
    convert: (rule: ScalarRule) => Conversion,
  ) => Conversion;
  /** Reads the list or map that a variable or flag spells. */
  readonly structureOf?: (
    collector: Pick<Collector, "parts">,
    scalar: RawScalar,
    cases: readonly ConcreteRule[],
  ) => RawValue | undefined;
  /** How to show a key that is not known, and the one that may be meant. */
  readonly unknownKeys?: (
    collector: Collector,
    key: ResolvedKey,
    value: RawValue,
  ) => readonly [shown: string, meant?: string | undefined];
  readonly strict?: {
    /** The entries of a map that count. */
    readonly entries: (
      collector: Collector,
      parent: ResolvedKey,
      map: RawMap,
      supplier: Supplier,
    ) => readonly RawEntry[];
    readonly report: (collector: Collector, key: ResolvedKey, origin: Origin, first: Origin) => void;
  };
  readonly lists?: {
    readonly step: (collector: Collector, cursor: KeyCursor, token: KeyToken) => KeyStep | undefined;
    readonly bind: (context: BindContext, target: Target, rule: ListRule) => unknown;
  };
  /** Makes the value of a list from its items. A list that is only being patched has no length. */
  readonly sizedLists?: (
    context: BindContext,
    target: Target,
    rule: ListRule,
    items: unknown[],
    length: number | undefined,
  ) => object;
  readonly dictionaries?: {
    readonly step: (collector: Collector, cursor: KeyCursor, token: KeyToken) => KeyStep | undefined;
    readonly bind: (context: BindContext, target: Target, rule: ObjectRule, named: [string, unknown][]) => unknown;
  };
  /** Binds a key that may be several kinds of list or object. */
  readonly unions?: (context: BindContext, target: Target, cases: readonly ConcreteRule[]) => unknown;
  /** The cases that stand in for `unknown`. */
  readonly anything?: (slot: Slot) => readonly ConcreteRule[];
  readonly formerKeys?: {
    readonly resolve: (collector: Collector, tokens: readonly KeyToken[], parent: ResolvedKey) => ResolvedKey;
    /** Collects a value that only leads to former keys, and says whether it was one. */
    readonly collect: (collector: Collector, key: ResolvedKey, write: Write, supplier: Supplier) => boolean;
    /** Warns of a former key, and says whether it clashes with the previous write. */
    readonly report: (collector: Collector, key: ResolvedKey, origin: Origin, rival?: Write) => boolean;
  };
  readonly relations?: (context: BindContext) => void;
}

export type Part<Name extends keyof Parts> = NonNullable<Parts[Name]>;
