import { anyWord, wordsOf } from "./names.js";

const SECRET_WORDS = `\\w*(?:secret|password|passwd|passphrase|passcode|token|credential)s?\\d* creds pass pwd pw pin salt pepper
  (?:api|access|secret|private|app|auth|master|licen[cs]e)keys? (?:db|smtp)pass pat psk mnemonic authorization bearer`;
const KEY_WORD = anyWord("keys?\\d*");
const SECRET_WORD = anyWord(SECRET_WORDS);
const SECRET_LAST = anyWord(`${SECRET_WORDS} keys? auth jwt`, "last");
const SECRETS_LAST = anyWord("secrets passwords tokens credentials? creds keys apikeys", "last");

const HARMLESS_KEY = anyWord(
  `(?:public|publishable|site|sort|cache|partition|primary|foreign|routing|hash|range|idempotency|storage|translation)_keys?`,
);

/** A name that ends so tells something about a secret, and is none. */
const ABOUT_A_SECRET = anyWord(
  `url uri endpoint host port domain path file filename dir directory id name user username email header field param
  prefix type format algorithm alg method mode provider issuer audience scopes? region length size rounds count limit
  ttl age lifetime expiry expires expiration in timeout interval ms seconds minutes hours days enabled disabled required
  policy pattern regex version label`,
  "last",
);
const SWITCH_OR_LIMIT = anyWord("enable disable allow use require show skip max min num");

/** Addresses that are credentials themselves. */
const SECRET_ADDRESS = anyWord("dsn webhook(?:_ur[il])? connection_?string", "last");
const SERVICE_ADDRESS = /\b(?:database|db|postgres\w*|pg|mysql|mongo\w*|redis|amqp|rabbitmq|smtp)\b.* ur[il]$/;

export function isSecretName(name: string): boolean {
  const words = wordsOf(name);
  if (HARMLESS_KEY.test(words) && !SECRET_WORD.test(words)) return false;
  if (SECRET_LAST.test(words)) return !/\b(?:max|min|num)\b/.test(words);
  return (SECRET_WORD.test(words) || KEY_WORD.test(words)) && !isAboutSecret(name);
}

export function isAboutSecret(name: string): boolean {
  const words = wordsOf(name);
  return ABOUT_A_SECRET.test(words) || SWITCH_OR_LIMIT.test(words);
}

/** A number is a secret only under a name that can mean nothing else: `PIN`, but not `TOKEN_BUDGET`. */
export function isSecretNumberName(name: string): boolean {
  const words = wordsOf(name);
  return isSecretName(name) && SECRET_LAST.test(words) && !words.endsWith("tokens");
}

/** As with `apiKeys` and `credentials`, whose members may have any name. */
export function holdsSecrets(name: string): boolean {
  return SECRETS_LAST.test(wordsOf(name)) && isSecretName(name);
}

export function isSecretAddressName(name: string): boolean {
  return SECRET_ADDRESS.test(wordsOf(name));
}

/** An address that usually comes with a password once it is filled in. */
export function isServiceAddressName(name: string): boolean {
  return SERVICE_ADDRESS.test(wordsOf(name));
}
