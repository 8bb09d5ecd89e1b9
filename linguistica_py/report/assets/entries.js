// The panel beside the search: a word with its evidence, or a stem, an affix or a morph with its words.

const MEANINGS = new Map([
  ["layers", "A two-level lexicon, sampled to be short"],
  ["parents", "The word as another listed word plus an affix"],
  ["variety", "How many different letters may come next, or before"],
  ["truncation", "Where the frequencies of the word's beginnings and endings cross"],
  ["pooled", "All the generators as one score"],
]);

/** Pieces of a word side by side, each in the colour of its role. */
function pieces(parts) {
  const text = parts.map((part) => part.text).join("");
  return html(
    "span",
    { class: CONNECTED.test(text) ? "pieces connected" : "pieces", dir: directionOf(text) },
    parts.map((part) => html("span", { class: part.role }, part.text)),
  );
}

const withRoles = (parts) => Object.entries(parts).flatMap(([role, text]) => (text ? [{ role, text }] : []));

const wordLink = (row) => link("word", words[row], pieces(morphsOf(row)));

const signatureLink = (signature) =>
  html(
    "a",
    { href: address("signature", signature.rank), class: "signature-link" },
    affixChips(signature.side, signature.affixes, 8),
    html("bdi", { class: "note" }, counted(signature.stemCount, "stem")),
  );

const twoPlaces = (score) => score.toFixed(2).replace(/^0/, "");

/** One row of the evidence. A letter takes two columns, and a gap takes the nearer one of each neighbour. */
const gapRow = (name, hint, cells, kind) =>
  html(
    "tr",
    { class: kind },
    html("th", { scope: "row", title: hint }, html("bdi", {}, name)),
    html("td"),
    cells,
    html("td"),
  );

/** The letters of a word, with a bar over each gap between them and each generator's score under it. */
function evidence(row) {
  const [units, positions] = [unitsOf(row), positionsOf(row)];
  const bars = positions.map(({ cut, shared, decidedBy }) =>
    html(
      "td",
      { colspan: 2, class: cut ? "cut" : undefined, title: `${cut ? "Cut" : "No cut"}, by ${decidedBy}` },
      html("div", { class: "column", style: `--score:${shared}` }, html("bdi", {}, twoPlaces(shared))),
    ),
  );
  const letters = units.map(({ text, role, cut }, n) =>
    html("td", { colspan: 2, class: cut && n ? `${role} cut` : role }, html("bdi", {}, text)),
  );
  const heat = (score) =>
    html(
      "td",
      { colspan: 2 },
      html("bdi", { class: score > 0.5 ? "heat hot" : "heat", style: `--score:${score}` }, twoPlaces(score)),
    );
  const scores = scoreColumns.slice(0, -1).map(([name], n) =>
    gapRow(
      name,
      MEANINGS.get(name),
      positions.map((position) => heat(position.scores[n])),
      "scores",
    ),
  );
  const hint =
    "The chance of a cut, the same in all words with this stem or affix. The dashed line is one half.";
  const table = html(
    "table",
    {
      class: "evidence",
      "aria-label": "The evidence for a cut at each gap",
      style: `--letters:${units.length}`,
    },
    html("colgroup", {}, html("col"), html("col", { span: 2 * units.length })),
    gapRow("shared", hint, bars, "bars"),
    html("tr", { class: "letters" }, html("td"), letters),
    scores,
  );
  const widest = Math.max(...units.map((unit) => textWidth(unit.text)));
  table.style.setProperty("--unit", `${Math.ceil(1.6 * widest) + 8}px`);
  return scroller(table, directionOf(words[row]));
}

function decisions(row) {
  const cuts = positionsOf(row).filter((position) => position.cut);
  const morphs = morphsOf(row);
  if (!cuts.length) return html("p", { class: "note" }, "The word is left whole.");
  const rows = cuts.map(({ decidedBy }, n) =>
    html("tr", {}, html("td", {}, pieces(morphs.slice(n, n + 2))), html("td", {}, decidedBy)),
  );
  return html("table", { class: "plain decisions" }, headings("Cut", "Decided by"), rows);
}

const headings = (...names) =>
  html(
    "tr",
    {},
    names.map((name) => html("th", { scope: "col" }, name)),
  );

function rivals(row) {
  const rows = rivalsOf(row).map(({ parts, percent, bits }, n) =>
    html(
      "tr",
      {},
      html("td", {}, pieces(withRoles(parts))),
      html("td", {}, html("bdi", {}, `${percent}%`)),
      html("td", {}, html("bdi", {}, n ? `+${bits.toFixed(1)}` : "chosen")),
    ),
  );
  return html("table", { class: "plain rivals" }, headings("Rival stems", "Probability", "Bits"), rows);
}

function heading(title, ...facts) {
  return html("div", { class: "heading" }, html("h3", {}, title), html("p", { class: "note" }, facts));
}

function signatureLinks(found) {
  return found.length > 0 && titled(counted(found.length, "signature"), cloud(found, signatureLink, 6));
}

function wordEntry(row) {
  const parts = Object.entries({ prefix: prefixOf(row), stem: stemOf(row), suffix: suffixOf(row) });
  return [
    heading(
      pieces(morphsOf(row)),
      parts.map(([role, text]) => text && [`${role} `, link(role, text), " · "]),
      counted(column.count[row], "token"),
    ),
    levels && lexemeFacts(row),
    unitsOf(row).length > 1 && evidence(row),
    html("div", { class: "pair" }, html("div", {}, decisions(row)), html("div", {}, rivals(row))),
    signatureLinks(signaturesOfStem(stemOf(row))),
    titled(html("a", { href: "#corrections" }, "Correct the cuts"), html("div", {}, corrector(row))),
  ];
}

function partEntry(kind, text, rows) {
  const holders =
    kind === "stem"
      ? signaturesOfStem(text)
      : signatures.filter((signature) => signature.side === kind && signature.affixes.includes(text));
  return [
    heading(
      html("bdi", { class: kind }, text),
      `${kind} · ${counted(tokensOf(rows), "token")}`,
      !data.complete && " on this page",
    ),
    titled(counted(rows.length, "word"), cloud(rows, wordLink)),
    signatureLinks(holders),
  ];
}

function showEntry({ kind, text, rows }) {
  const draw = { word: () => wordEntry(rows[0]), lexeme: lexemeEntry, root: rootEntry }[kind];
  refill(byId("entry"), draw ? draw(text, rows) : partEntry(kind, text, rows));
}

function showMissing(text) {
  const where = data.complete ? "in the corpus" : "among the words on this page";
  refill(
    byId("entry"),
    heading(html("bdi", {}, text), `is not ${where}`),
    html("p", {}, html("code", {}, "linguistica-py explain MODEL WORD"), " analyzes any word, seen or not."),
  );
}
