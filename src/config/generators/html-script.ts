/** Adds search and copying to a page that is complete without them. It uses no ids, as any id may be a key's anchor. */
export const SCRIPT = `
"use strict";
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const [search] = all("[role=search]");
const [input] = all("input");
const [count] = all("output");
const [noMatch] = all(".no-match");
const [announcer] = all(".unseen");
const links = all("nav a");
const total = count.textContent;

// Without separators, db.timeout-ms, DB__TIMEOUT_MS and db:timeoutMs are one word.
const fold = (text) => text.toLowerCase().replace(/[_:.-]/g, "");
const wordsOf = (root, selector) => fold(all(selector, root).map((node) => node.textContent).join(" "));
let index;

function setHidden(node, isHidden) {
  if (node.hidden !== isHidden) node.hidden = isHidden;
}

function filter() {
  index ??= all("section").map((section) => {
    const former = wordsOf(section, ":scope > .former code");
    const entries = all("article", section).map((node) => ({
      node,
      words: wordsOf(node, "h3, .badge, .prose, dd") + " " + former,
    }));
    return { section, entries };
  });
  const terms = fold(input.value).split(/\\s+/).filter(Boolean);
  let found = 0;
  index.forEach(({ section, entries }, position) => {
    for (const { node, words } of entries) setHidden(node, !terms.every((term) => words.includes(term)));
    const shown = entries.filter(({ node }) => !node.hidden).length;
    for (const node of [section, links[position]]) setHidden(node, terms.length > 0 && shown === 0);
    if (entries.length > 0) links[position].lastChild.textContent = shown;
    found += shown;
  });
  count.textContent = terms.length > 0 ? found + " of " + total : total;
  noMatch.hidden = terms.length === 0 || found > 0;
}

function clear() {
  input.value = "";
  filter();
}

/** A link may lead to a key that the search hides. */
function reveal(hash) {
  const target = all("section, article").find(({ id }) => "#" + encodeURIComponent(id) === hash);
  if (!target?.closest("[hidden]")) return;
  clear();
  target.scrollIntoView();
}

async function copy(button) {
  const source = button.previousElementSibling;
  let isCopied = true;
  try {
    await navigator.clipboard.writeText(source.textContent);
  } catch {
    // A page served over plain HTTP has no clipboard object.
    getSelection().selectAllChildren(source);
    isCopied = document.execCommand("copy");
  }
  announcer.textContent = (isCopied ? "Copied " : "Selected ") + source.textContent;
  button.classList.toggle("copied", isCopied);
  setTimeout(() => button.classList.remove("copied"), 1500);
}

input.addEventListener("input", () => {
  filter();
  scrollTo(0, 0);
});
input.addEventListener("keydown", (event) => {
  if (event.isComposing) return;
  if (event.key === "Escape") clear();
  if (event.key !== "Enter") return;
  event.preventDefault();
  const first = document.querySelector("article:not([hidden]) h3 a");
  first?.click();
  first?.focus();
});
addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target === input || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  input.focus();
  input.select();
});
addEventListener("click", ({ target }) => {
  if (target.matches("button")) copy(target);
  else if (target.closest("a")) reveal(target.closest("a").hash);
});
addEventListener("hashchange", () => reveal(location.hash));
document.body.classList.add("scripted");
search.hidden = false;
`;
