// The pages and their addresses. Whatever is shown has one, so Back and reloading work, and a link can be kept.

// Each page of the menu: whether it has anything to show, and what draws it when it is first asked for.
const PAGES = {
  grammar: [true, startGrammar],
  words: [true],
  morphemes: [data.morphemes.length, startMorphemes],
  processes: [data.processes.length, startProcesses],
  slots: [data.slots.length > 1, startSlots],
  signatures: [signatures.length, startSignatures],
  lattice: [signatures.length, startLattice],
  length: [true, startLength],
  corrections: [true, startCorrections],
};
const ranked = (items, draw) => (text) => /^\d+$/.test(text) && items[text] && draw(items[text]);
// The entries that are pages of their own, each under one of the menu. Those of `HAS` stand beside the search.
const DETAILS = {
  class: ["grammar", (name) => classes.has(name) && classPage(classes.get(name))],
  paradigm: ["grammar", ranked(paradigms, paradigmPage)],
  process: ["processes", processPage],
  slot: ["slots", slotPage],
  signature: ["signatures", ranked(signatures, signaturePage)],
};
// Pages are kept as they were left, with their filters and their longer lists.
const started = new Set();
const details = new Map();

function parsed(hash) {
  const [, kind, text] = /^#?([^=]*)(?:=(.*))?$/su.exec(hash);
  try {
    return [kind, text && decodeURIComponent(text)];
  } catch {
    return [kind, text]; // an address typed with a bare % is taken as it stands
  }
}

/** No address is the id of an element, so the browser does not move the page by itself. */
function showSection(id, inMenu = id) {
  for (const section of document.querySelectorAll("section")) section.hidden = section.id !== `${id}-page`;
  for (const item of document.querySelectorAll("nav a"))
    item.setAttribute("aria-current", item.hash === `#${inMenu}` ? "page" : "false");
  return byId(`${id}-page`);
}

/** Show what an address names, and return the element that holds it. */
function route(hash, { typed } = {}) {
  const [kind, text] = parsed(hash);
  if (kind === "words" || (text && Object.hasOwn(HAS, kind))) {
    showSection("words");
    if (kind === "words") showEntry("word", data.words.examples[0], "");
    else showEntry(kind, text, typed);
    return byId("entry");
  }
  if (text !== undefined) {
    const [inMenu, draw] = Object.hasOwn(DETAILS, kind) ? DETAILS[kind] : [];
    const lacking = [
      heading("h1", "Not found"),
      html("p", { class: "notice" }, `This model has no ${kind} “${text}”.`),
    ];
    const section = showSection("detail", inMenu);
    if (!details.has(hash)) details.set(hash, draw?.(text) || lacking);
    refill(section, details.get(hash));
    return section;
  }
  const id = Object.hasOwn(PAGES, kind) && PAGES[kind][0] ? kind : "grammar";
  const section = showSection(id);
  if (!started.has(id)) PAGES[id][1]();
  started.add(id);
  return section;
}

/** Give the keyboard to a place's heading, and bring that into sight. */
function reveal(place) {
  const title = place.querySelector("h1, h2");
  title.tabIndex = -1;
  title.focus({ preventScroll: true });
  title.scrollIntoView({ block: "nearest" });
}

/** Show an address, `y` pixels down. */
function arrive(hash, state, y = 0) {
  typing = undefined;
  const place = route(hash, state ?? {});
  showAnswers();
  scrollTo(0, 0);
  reveal(place);
  if (y) scrollTo(0, y);
}

/** Follow a link. One who is typing may `replace` the entry of the history, and `stay` where they are. */
function go(hash, state = {}, { replace = false, stay = false } = {}) {
  try {
    history.replaceState({ ...history.state, y: scrollY }, "");
    const isSame = new URL(hash, location.href).hash === location.hash;
    history[replace || isSame ? "replaceState" : "pushState"](state, "", hash);
  } catch {
    // A viewer that frames the page may forbid it a history, and a browser limits how fast that changes.
  }
  if (stay) route(hash, state);
  else arrive(hash, state);
}

for (const [id, [isShown]] of Object.entries(PAGES)) {
  if (isShown)
    document.querySelector("nav").append(html("a", { href: `#${id}` }, byId(`${id}-page`).ariaLabel));
}
history.scrollRestoration = "manual";
addEventListener("popstate", ({ state }) => arrive(location.hash, state, state?.y));
addEventListener("click", (event) => {
  const target = event.target.closest("a[href^='#']");
  if (!target || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  go(target.getAttribute("href"));
});
addEventListener("keydown", (event) => {
  if (event.target.matches("input:not([type=checkbox])") || event.altKey) return;
  if (event.ctrlKey || event.metaKey) {
    if (event.key === "z" && document.querySelector("section:not([hidden]) .undo")) undo();
  } else if (event.key === "/") {
    event.preventDefault();
    if (byId("words-page").hidden) go("#words");
    query.focus();
    query.select();
  }
});
loadAnswers();
arrive(location.hash, history.state);
document.body.classList.add("ready");
