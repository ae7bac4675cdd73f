import { groupBy } from "../../core/lists.js";
import type { RawScalar } from "../../runtime/index.js";
import { anyWord, wordsOf } from "../sample/names.js";
import { isSecretAddressName, isServiceAddressName } from "../sample/secret-names.js";
import type { Leaf } from "./leaves.js";
import { isBlank, isUnfilled } from "./values.js";

/** With this many services left unfilled, a file lists what can be connected, and not what must be. */
const MANY_SERVICES = 4;

/** Words that name no other party's service. A secret whose name has only these is the application's own. */
const OWN_WORD = anyWord(
  `next nuxt vite private public app application server backend security auth nextauth authjs better session cookies? csrf
  jwt access refresh encryption crypto signing hash master admin root primary secondary base api client
  db database postgres(?:ql)? pg mysql mariadb mongo(?:db)? connection url uri
  secrets? keys? token password pass pwd pgpassword passphrase salt pepper`,
);

const SAYS_REQUIRED = /^\W*(?:required|mandatory)\b(?! +(?:only|if|when|for|unless|to)\b)|[([]required[)\]]/im;
const SAYS_OPTIONAL =
  /(?<!not )\boptional(?:ly)?\b|\b(?<!not |n't |never )(?:leave|(?<!not be )left)\b.{0,20}\b(?:blank|empty|unset)\b|\bnot (?:required|needed)\b|\bonly (?:required|needed|used|if|when)\b|\b(?:required|needed) (?:only|if|when)\b/i;
const SAYS_GENERATED = /\bopenssl rand\b|\brandom\b/i;

export function saysRequired(comment: string): boolean {
  return SAYS_REQUIRED.test(comment);
}

export function saysOptional(comment: string): boolean {
  return !saysRequired(comment) && SAYS_OPTIONAL.test(comment);
}

function pathWords({ parents, entry }: Leaf): string[] {
  return [...parents, entry].flatMap(({ name }) => wordsOf(name).split(" "));
}

function serviceOf(leaf: Leaf): string | undefined {
  return pathWords(leaf).find((word) => !OWN_WORD.test(word) && !/^(?:providers?|integrations?|services?)$/.test(word));
}

function isSwitchedOff({ entry, scalar }: Leaf): boolean {
  return /\benabled?\b/.test(wordsOf(entry.name)) && /^(?:false|no|off|0)$/i.test(scalar.text);
}

/** The secrets without which the application should not start. */
export function requiredSecrets(leaves: readonly Leaf[], isSecret: (scalar: RawScalar) => boolean): Set<RawScalar> {
  const secrets = leaves.filter(({ scalar, entry }) => isSecret(scalar) && !entry.isInactive);
  const unfilledServices = new Set(secrets.flatMap((leaf) => (isUnfilled(leaf.scalar) && serviceOf(leaf)) || []));
  const settings = leaves.filter(({ scalar, entry }) => !isSecret(scalar) && !entry.isInactive);
  const settingsByService = new Map(
    groupBy(settings, (leaf) => serviceOf(leaf) ?? "").map((group) => [serviceOf(group[0]), group]),
  );

  const isUnused = (service: string): boolean => {
    const others = settingsByService.get(service);
    const isLeftBlank = others?.every(({ scalar }) => isBlank(scalar)) ?? false;
    return unfilledServices.size >= MANY_SERVICES || isLeftBlank || (others?.some(isSwitchedOff) ?? false);
  };
  const isRequired = (leaf: Leaf): boolean => {
    const { scalar, entry, parents, isInList } = leaf;
    if (scalar.form === "null" || scalar.text === "null") return false;
    if (saysRequired(entry.comment)) return true;
    if ([...parents, entry].some(({ comment, heading }) => saysOptional(comment) || saysOptional(heading)))
      return false;
    if (!isUnfilled(scalar)) return true;
    if (isInList || (isBlank(scalar) && (isSecretAddressName(entry.name) || isServiceAddressName(entry.name))))
      return false;
    const service = serviceOf(leaf);
    return service === undefined || SAYS_GENERATED.test(entry.comment) || !isUnused(service);
  };
  return new Set(secrets.filter(isRequired).map(({ scalar }) => scalar));
}
