// Building elements. A user's words only ever become text nodes and attribute values, never markup.

const byId = (id) => document.getElementById(id);
const number = new Intl.NumberFormat("en", { maximumFractionDigits: 0, signDisplay: "negative" }).format;
const counted = (n, one, many = `${one}s`) => `${number(n)} ${n === 1 ? one : many}`;
const compare = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value !== undefined) element.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) if (child || child === 0) element.append(child);
  return element;
}

const html = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const refill = (element, ...children) => {
  element.replaceChildren();
  filled(element, {}, children);
};

const RIGHT_TO_LEFT =
  /^\P{L}*[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
const directionOf = (word) => (RIGHT_TO_LEFT.test(word) ? "rtl" : "ltr");

// In these scripts a gap between two morphs would change or break the shapes of the letters.
const CONNECTED = /[\p{sc=Arabic}\p{sc=Syriac}\p{sc=Nko}\p{sc=Mongolian}\p{sc=Adlam}\p{sc=Mandaic}]/u;

/** The empty affix is NULL, and an affix that is spelled so is \NULL, as in the tables. */
const nameOf = (role, text) => (text === "" ? "NULL" : text === "NULL" && role !== "stem" ? "\\NULL" : text);

/** The address of an entry: a key of `HAS`, a signature or a paradigm. */
const address = (kind, text) => `#${kind}=${encodeURIComponent(text)}`;

const link = (kind, text, shown = text) =>
  html("a", { href: address(kind, text), class: kind, dir: "auto" }, shown);

const affixChip = (side, affix) =>
  html("bdi", { class: affix ? `chip ${side}` : "chip null" }, nameOf(side, affix));

/** At most `most` affixes, and how many more there are. */
function affixChips(side, affixes, most = Infinity) {
  const shown = affixes.length > most + 1 ? affixes.slice(0, most) : affixes;
  const left = affixes.length - shown.length;
  return html(
    "span",
    { class: "chips", dir: data.direction },
    shown.map((affix) => [affixChip(side, affix), " "]),
    left > 0 && html("bdi", { class: "note" }, `+${number(left)}`),
  );
}

/** Add `items` to `list`, `first` of them now and more on request. Returns the button that asks. */
function inBatches(list, items, draw, first) {
  let shown = 0;
  const button = html("button", { class: "more" });
  const add = (count) => {
    const batch = items.slice(shown, shown + count).map(draw);
    filled(list, {}, batch);
    shown += batch.length;
    button.hidden = shown >= items.length;
    button.textContent = `Show more (${number(items.length - shown)} left)`;
    return batch[0];
  };
  button.addEventListener("click", () => {
    const added = add(Math.min(4 * shown, 2000));
    (added.querySelector("a, button") ?? added).focus({ preventScroll: true });
  });
  add(first);
  return button;
}

/** Links or chips that run on like text. */
function cloud(items, draw, first = 40) {
  const list = html("div", { class: "cloud", dir: data.direction });
  return [list, inBatches(list, items, draw, first)];
}

const titled = (title, ...content) =>
  html("div", { class: "passage" }, title && html("h4", {}, title), content);

/** A wide picture or table scrolls sideways by itself. */
const scroller = (content, direction = data.direction) =>
  html("div", { class: "scroller", dir: direction }, content);

/** Call `draw` now, and again whenever `element` has another width. */
function whenWidthChanges(element, draw) {
  let width;
  const redraw = () => {
    if (width === element.clientWidth) return;
    width = element.clientWidth;
    draw();
  };
  addEventListener("resize", redraw);
  redraw();
}
