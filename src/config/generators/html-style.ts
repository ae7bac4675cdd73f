/** System fonts and no images, as the page must work offline. */
export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #fdfdfc; --ink: #1d2025; --soft: #5d646f; --line: #e4e5e7; --tint: #f2f3f4;
  --accent: #1d56c4; --warn: #9a4508;
  --mono: ui-monospace, "SF Mono", "Cascadia Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #14161a; --ink: #e4e6ea; --soft: #9aa2ae; --line: #2a2e35; --tint: #1e2127;
    --accent: #8db4ff; --warn: #f0b072;
  }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
html { scroll-padding-top: 4.5rem; -webkit-text-size-adjust: 100%; }
body {
  margin: 0; background: var(--page); color: var(--ink); overflow-wrap: anywhere;
  font: 0.9375rem/1.55 system-ui, -apple-system, "Segoe UI", sans-serif;
}
h1, h2, h3, p, dl, dd, pre { margin: 0; }
a { color: var(--accent); text-decoration: none; }
a:hover, dd a { text-decoration: underline; text-underline-offset: 0.2em; }
h2 a, h3 a { color: inherit; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; border-radius: 3px; }
code, pre { font: 0.875em/1.5 var(--mono); }
pre { margin: 0.4rem 0; padding: 0.6rem 0.8rem; border-radius: 6px; background: var(--tint); white-space: pre-wrap; }
pre code { font-size: 1em; }
.skip:not(:focus), .unseen { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }
.skip:focus { position: fixed; z-index: 2; top: 0.7rem; left: 1rem; padding: 0.4rem 0.8rem; background: var(--page); }

header { position: sticky; z-index: 1; top: 0; border-bottom: 1px solid var(--line); background: var(--page); }
header > div, .page {
  display: grid; grid-template-columns: 12rem minmax(0, 1fr); gap: 0 3rem;
  max-width: 72rem; margin: 0 auto; padding: 0 2rem;
}
header > div { min-height: 3.75rem; align-items: center; }
h1 { font-size: 1.0625rem; line-height: 1.2; letter-spacing: -0.01em; }
[role="search"] { display: flex; align-items: center; gap: 1rem; }
input {
  flex: 1; min-width: 0; padding: 0.4rem 0.75rem; border: 1px solid var(--line); border-radius: 7px;
  background: var(--tint); color: inherit; font: inherit; font-size: 1rem;
}
input::placeholder { color: var(--soft); }
output { min-width: 6rem; color: var(--soft); font-size: 0.8125rem; text-align: right; white-space: nowrap; }

nav { position: sticky; top: 3.75rem; align-self: start; max-height: calc(100vh - 3.75rem); margin: 0 -0.5rem; padding: 2rem 0.5rem; overflow-y: auto; }
nav a { display: flex; align-items: baseline; justify-content: space-between; gap: 0.6rem; padding: 0.25rem 0; color: inherit; }
nav small { flex: none; color: var(--soft); font-size: 0.8125rem; font-variant-numeric: tabular-nums; }
main { padding-bottom: 40vh; outline: none !important; }
section, .no-match { padding-top: 2rem; }
h2 { font-size: 1.375rem; letter-spacing: -0.015em; }
section > .prose { margin-top: 0.15rem; color: var(--soft); }
section > article:first-of-type { margin-top: 1rem; }
ol { margin: 0.6rem 0 0.5rem; padding-left: 1.4rem; }
li { padding: 0.1rem 0.3rem; }
li::marker { color: var(--soft); font-size: 0.8125rem; }
.prose { max-width: 44rem; white-space: pre-line; }

article {
  display: grid; grid-template-columns: minmax(0, 1fr) minmax(0, 1.1fr); gap: 0.6rem 2rem;
  margin: 0 -0.75rem; padding: 1rem 0.75rem;
  background: linear-gradient(var(--line), var(--line)) top / calc(100% - 1.5rem) 1px no-repeat;
}
/* Only a long page skips the layout of what is out of sight, as that makes its scrollbar inexact. */
.long article { content-visibility: auto; contain-intrinsic-size: auto 9rem; }
article:target { background: var(--tint); box-shadow: inset 2px 0 var(--accent); }
h3 { display: inline; font-size: 1rem; }
h3 code { font-weight: 600; }
h3 span { color: var(--soft); font-weight: 400; }
article .prose { margin-top: 0.3rem; }
.badge { margin-left: 0.35rem; color: var(--warn); font-size: 0.75rem; font-weight: 600; white-space: nowrap; }
dl { display: grid; grid-template-columns: 5.5rem minmax(0, 1fr); gap: 0.2rem 0.5rem; align-content: start; align-items: baseline; font-size: 0.875rem; }
dt { color: var(--soft); }
dd code { font-size: 0.8125rem; }

button {
  position: relative; width: 1.5rem; height: 1.5rem; margin: -0.25rem 0 -0.1rem 0.25rem; padding: 0; border: 0; border-radius: 5px;
  background: none; color: var(--soft); vertical-align: middle; cursor: pointer;
}
body:not(.scripted) button { display: none; }
button:hover { color: var(--accent); }
button::before, button::after { content: ""; position: absolute; width: 8px; height: 8px; border: 1px solid; border-radius: 2px; }
button::before { top: 6px; left: 6px; border-right: 0; border-bottom: 0; border-radius: 2px 0 0; }
button::after { top: 9px; left: 9px; width: 7px; height: 7px; }
button.copied { color: var(--accent); }
button.copied::before { display: none; }
button.copied::after { top: 5px; left: 9px; width: 4px; height: 9px; border-width: 0 2px 2px 0; border-radius: 0; rotate: 45deg; }

@media (max-width: 60rem) { article { grid-template-columns: minmax(0, 1fr); } }
@media (max-width: 44rem) {
  html { scroll-padding-top: 6.5rem; }
  header > div, .page { display: block; padding: 0 1rem; }
  header > div { padding-block: 0.7rem; }
  [role="search"] { margin-top: 0.5rem; }
  output { min-width: 0; }
  nav { position: static; display: flex; flex-wrap: wrap; gap: 0.4rem; max-height: 11rem; padding: 1rem 0.5rem 0.25rem; }
  nav a { padding: 0.3rem 0.75rem; border: 1px solid var(--line); border-radius: 1rem; }
  dl { row-gap: 0.4rem; }
}
@media print {
  header { position: static; }
  header > div, .page { display: block; }
  nav, button, [role="search"] { display: none; }
  main { padding: 0; }
  article, .long article { break-inside: avoid; content-visibility: visible; }
}
`;
