import path from "node:path";

/** What opens a comment, and what closes it unless the line's end does. */
export type CommentSyntax = readonly [open: string, close?: string];

/** How a format holds the marker: in a comment, in a member of a JSON object, or not at all. */
export type MarkerHolder = CommentSyntax | "json";

const EXTENSIONS: readonly (readonly [MarkerHolder, string])[] = [
  [["//"], "js jsx cjs mjs ts tsx cts mts jsonc json5 jsonnet libsonnet hjson as gs res resi re"],
  [["//"], "c h cc cpp cxx c++ hh hpp hxx h++ inl ino cu cuh m mm d zig v sv svh odin vala hx go rs swift dart php"],
  [["//"], "java kt kts scala sc sbt groovy gradle cs csx fs fsi fsx pas sol move cairo gleam qml cls xcconfig"],
  [["//"], "proto thrift fbs avdl idl webidl aidl wit smithy tsp cue pkl kdl ron bicep dafny prisma zmodel dbml"],
  [["//"], "less scss sass styl glsl vert frag hlsl wgsl metal dot gv adoc asciidoc typ strings templ"],
  [["/*", "*/"], "css pcss postcss sql ddl psql pgsql mysql cql ld"],
  [["<!--", "-->"], "md markdown mdc htm html xhtml vue svelte astro marko svg xml xsd xsl xslt wsdl dtd rss atom"],
  [["<!--", "-->"], "plist xaml resx csproj fsproj vbproj props targets storyboard xib xlf xliff mjml wxml bpmn"],
  [["{/*", "*/}"], "mdx"],
  [["#"], "txt text yaml yml toml env example sample template properties conf cfg cnf graphql graphqls gql http rest"],
  [["#"], "sh bash zsh fish ksh nu ps1 psm1 psd1 py pyi pyx rb rbs rake gemspec pl pm r jl ex exs cr nim tcl awk gd"],
  [["#"], "tf tfvars hcl nix mk cmake bzl bazel star dockerfile rego capnp coffee feature po pot ftl d2 service org"],
  [["--"], "lua luau hs elm purs idr agda lean adb ads vhd vhdl dhall applescript"],
  [[";"], "ini clj cljs cljc edn lisp el scm rkt asm nasm ll ahk iss nsi"],
  [[";;"], "wat wast"],
  [["%"], "tex sty bib erl hrl"],
  [["%%"], "mmd mermaid"],
  [["(*", "*)"], "ml mli sml"],
  [["'"], "vb vbs bas puml plantuml"],
  [["!"], "f90 f95 f03 f08"],
  [['"'], "vim"],
  [[".."], "rst"],
  [["@rem"], "bat cmd"],
  [["//-"], "pug jade"],
  [["{{!", "}}"], "hbs handlebars mustache"],
  [["{{/*", "*/}}"], "gotmpl gohtml"],
  [["{#", "#}"], "njk nunjucks j2 jinja jinja2 twig"],
  [["{% #", "%}"], "liquid"],
  [["<%#", "%>"], "ejs erb"],
  [["@*", "*@"], "cshtml razor"],
  ["json", "json jsonld geojson avsc webmanifest babelrc swcrc"],
];

const BY_EXTENSION = new Map(
  EXTENSIONS.flatMap(([holder, extensions]) => extensions.split(" ").map((extension) => [extension, holder] as const)),
);

/** How a file holds the marker, by its name; `undefined` for a format that is not known. */
export function markerHolderOf(file: string, text: string): MarkerHolder | undefined {
  const name = path.posix.basename(file).toLowerCase();
  if (/^(\.env|dockerfile)(\.|$)/.test(name) && !/\.([cm]?[jt]s|json|md)$/.test(name)) return ["#"];
  if (name === "jenkinsfile") return ["//"];
  const [, stem, extension = ""] = /^(.*)\.([^.]*)$/.exec(name) ?? [];
  // `schema.prisma.example` is in the format of `schema.prisma`.
  if (stem?.includes(".") && /^(example|sample|template)$/.test(extension)) return markerHolderOf(stem, text);
  const known = BY_EXTENSION.get(extension);
  if (known) return known;
  if (text.startsWith("<?xml")) return ["<!--", "-->"];
  if (/^#!.*\b(node|deno|bun|tsx)\b/.test(text)) return ["//"];
  // Scripts, and files such as `Makefile` and `.gitignore`.
  return stem ? undefined : ["#"];
}
