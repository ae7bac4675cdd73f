const FULL = 2_000_000;
const fill = (unit) => unit.repeat(Math.floor(FULL / unit.length));
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");
const extra = (value) => `app:\n  extra: ${value}`;
const bomb = lines(12, (n) => `a${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]`);

/** Files past a limit, by what is wrong with them: the extension and the text. */
export const OVERSIZED = {
  "a large file": ["json", () => " ".repeat(3_000_000)],
  "deep JSON": ["json", () => fill("[")],
  "many JSON values": ["json", () => `[${fill("1,")}]`],
  "deep YAML lists": ["yaml", () => fill("[")],
  "deep YAML maps": ["yaml", () => fill("{")],
  "deep YAML blocks": ["yaml", () => fill("- ")],
  "deep YAML indentation": ["yaml", () => lines(1500, (n) => `${" ".repeat(n)}a:`)],
  "many YAML keys": ["yaml", () => lines(150_000, (n) => `k${n}: 1`)],
  "many YAML anchors": ["yaml", () => fill("&a ")],
  "many YAML brackets": ["yaml", () => fill("]")],
  "many YAML comments": ["yaml", () => fill("#\n")],
  "many YAML documents": ["yaml", () => fill("---\n")],
  "an alias bomb": ["yaml", () => `a0: &a0 x\n${bomb}`],
  "aliases of long text": ["yaml", () => extra(`[&a ${"x".repeat(1e6)}, ${"*a,".repeat(20_000)}]`)],
  "a long YAML number": ["yaml", () => extra(fill("7"))],
  "deep TOML lists": ["toml", () => `a = ${fill("[")}`],
  "a deep TOML key": ["toml", () => `${fill("a.")}a = 1`],
  "many TOML keys": ["toml", () => lines(150_000, (n) => `k${n} = 1`)],
  "a long TOML number": ["toml", () => `a = 0x${fill("7")}`],
  "many INI keys": ["ini", () => fill("a=\n")],
  "many INI sections": ["ini", () => fill("[a]\n")],
  "a deep INI key": ["ini", () => `app.tree${".children.0".repeat(50)}.id=1`],
  "many .env lines": ["env", () => fill("a=\n")],
  "many commas": ["env", () => `APP__TAGS=${fill("a,")}`],
  "a huge index": ["env", () => "APP__TAGS__4000000000=x"],
  "deep aliases": [
    "yaml",
    () => extra(`${"{a: ".repeat(55)}[&a [${"1,".repeat(1000)}], ${"*a,".repeat(49)}]${"}".repeat(55)}`),
  ],
  "a long key": ["json", () => `{"app":{"extra":{"${"k".repeat(1e6)}":[${"1,".repeat(40_000)}1]}}}`],
  "a long variable name": ["env", () => `APP__${fill("Aa")}=1`],
  "doubling variables": ["env", () => `A0=xx\n${lines(40, (n) => `A${n + 1}=\${A${n}}\${A${n}}`)}\nAPP__NAME=\${A40}`],
  "deep fallbacks": ["env", () => `APP__NAME=${"${A:-".repeat(300_000)}${"}".repeat(300_000)}`],
};

/** Invalid files within the limits, shaped to make a careless expression backtrack. */
export const AWKWARD = {
  "zeros in a number": ["ini", () => `app.workers=1.${fill("0")}1e20`],
  "spaces in a number": ["ini", () => `app.workers=1${fill(" ")}x`],
  "slashes in a number": ["ini", () => `app.workers=${fill("//a:")}`],
  "assignments in a number": ["ini", () => `app.workers=${fill("a=")}`],
  "quotes in INI": ["ini", () => `app.workers=${fill('" ')}x`],
  "spaces in .env": ["env", () => `export${fill(" ")}a b\nDB__PORT=x`],
  "many references": ["env", () => `APP__WORKERS=x${fill("${A:-}")}`],
  "stray YAML brackets": ["yaml", () => "]".repeat(200_000)],
  "bad YAML escapes": ["yaml", () => `a: "${fill("\\q")}"`],
};

export const fileFor = ([extension, text]) => ({
  [extension === "env" ? ".env" : `config/default.${extension}`]: text(),
});
