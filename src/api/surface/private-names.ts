import { isPrivacyMark, type Mark } from "../../compiler/package-views/marks.js";
import type { MemberView } from "../../compiler/package-views/member-view.js";

const PRIVATE_NAME =
  /^(_+[^_]|ɵ|INTERNAL_|internal_|UNSAFE_|unstable_|UNSTABLE_|experimental_|EXPERIMENTAL_)|^Internal\w*(Options|Config|Props|State|Context)$|[a-z\d]_$|_INTERNALS?(_|$)|^~(?!standard$)/;

/** The data of MongoDB, GraphQL, HAL and Elasticsearch has these. */
const NAMES_IN_DATA = new Set(["_id", "__typename", "_links", "_embedded", "_source", "_index", "_score", "_tag"]);

/** An underscore after a word of the language only makes it a name. */
const ESCAPED_WORD =
  /^(await|break|case|catch|class|const|default|delete|do|else|enum|export|false|finally|for|function|if|import|in|instanceof|interface|let|new|null|return|switch|this|throw|true|try|type|typeof|undefined|var|void|while|with|yield)_$/;

/** Whether a name, or the tags on it, ask consumers to keep off. */
export function isPrivate(name: string | undefined, marks: readonly Mark[]): boolean {
  if (marks.some(isPrivacyMark)) return true;
  return name !== undefined && PRIVATE_NAME.test(name) && !NAMES_IN_DATA.has(name) && !ESCAPED_WORD.test(name);
}

/** A symbol of a package's own is as private as an underscore. */
export function isPrivateMember(member: MemberView): boolean {
  return member.isSymbol ? !member.computedName?.startsWith("Symbol.") : isPrivate(member.key, member.marks);
}
