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

/** The address of an entry. main.js has the kinds. */
const address = (kind, text) => `#${kind}=${encodeURIComponent(text)}`;

const link = (kind, text, shown = text) =>
  html("a", { href: address(kind, text), class: kind, dir: "auto" }, shown);

/** English that quotes letters, as `ى to و` does. It reads from the left, and each word in its own direction. */
const prose = (text) =>
  html(
    "span",
    { class: "prose", dir: "ltr" },
    text.split(/(;? )/).map((part, n) => (n % 2 ? part : html("bdi", {}, part))),
  );

/** An arrow is not mirrored as a bracket is, so among right-to-left letters it must be turned. */
const pointing = (text, direction = directionOf(text)) =>
  direction === "rtl" ? text.replaceAll("→", "←") : text;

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
    (added.querySelector("a, button, input") ?? added).focus({ preventScroll: true });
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
  html("div", { class: "passage" }, title && html("h3", {}, title), content);

/** A wide picture or table scrolls sideways by itself. */
const scroller = (content, direction = data.direction) =>
  html("div", { class: "scroller", dir: direction }, content);

const heading = (level, title, ...facts) =>
  html("div", { class: "heading" }, html(level, {}, title), html("p", { class: "note" }, facts));

/** Pairs of a name and what it stands for. Those without a value are left out. */
const facts = (...pairs) =>
  html(
    "dl",
    { class: "facts" },
    pairs.map(
      ([name, ...value]) =>
        value[0] && html("div", { "data-fact": name }, html("dt", {}, name), html("dd", {}, value)),
    ),
  );

/** The head of a table. A column is its name, or its name and its CSS class. */
const headings = (...columns) =>
  html(
    "thead",
    {},
    html(
      "tr",
      {},
      columns
        .map((one) => [one].flat())
        .map(([name, kind]) => html("th", { scope: "col", class: kind }, html("bdi", {}, name))),
    ),
  );

const signed = (value) => number(value).replace("-", "−");
const numberCell = (value, kind = "") =>
  html("td", { class: `number ${kind}` }, html("bdi", {}, value === null ? "–" : signed(value)));

/** A table with a row for each item, of which the first few are shown. */
function listing(columns, items, draw, first = 30) {
  const body = html("tbody");
  const more = inBatches(body, items, draw, first);
  return [
    scroller(html("table", { class: "listing" }, headings(...columns), body)),
    html("div", { class: "foot" }, more),
  ];
}

const card = (...content) => html("div", { class: "card" }, content);
const paddedCard = (...content) => html("div", { class: "card padded" }, content);

const firstOf = (shown, total, one, many) =>
  shown < total ? `The first ${number(shown)} of ${counted(total, one, many)}` : counted(total, one, many);
