// The page of a word, with its analysis and the evidence, and that of a stem, an affix or a morph.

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

/** A page that holds only the commonest words names the others without a link. */
const wordLink = (word) =>
  rowsByWord.has(word) ? link("word", word, pieces(morphsOf(rowOf(word)))) : html("bdi", {}, word);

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

function rivals(row) {
  const rows = rivalsOf(row).map(({ parts, percent, bits }, n) =>
    html(
      "tr",
      {},
      html("td", {}, pieces(withRoles(parts))),
      html("td", {}, html("bdi", {}, `${percent}%`)),
      html("td", {}, html("bdi", {}, n ? (bits < 0 ? "" : "+") + bits.toFixed(1) : "chosen")),
    ),
  );
  return html("table", { class: "plain rivals" }, headings("Rival stems", "Probability", "Bits"), rows);
}

function signatureLinks(found) {
  return found.length > 0 && titled(counted(found.length, "signature"), cloud(found, signatureLink, 6));
}

/** Morphs, morphemes and glosses, under one another where they are equally many. */
function interlinear(row) {
  const morphs = morphsOf(row);
  const lines = [
    ["morphs", morphs.map(({ text, role }) => html("bdi", { class: role }, text))],
    [
      "morphemes",
      classes.size > 0 &&
        morphemesOf(row)
          .split(" ")
          .map((text) => html("bdi", {}, text)),
    ],
    ["glosses", views?.glosses[row] && views.glosses[row].split(" ").map((text) => html("bdi", {}, text))],
  ];
  const cells = (parts) =>
    parts.length === morphs.length
      ? parts.map((part) => html("td", {}, part))
      : html("td", { colspan: morphs.length }, html("div", { class: "cloud" }, parts));
  const line = ([name, parts]) =>
    parts && html("tr", { "data-line": name }, html("th", { scope: "row" }, name), cells(parts));
  return scroller(html("table", { class: "interlinear" }, lines.map(line)));
}

const morphemesOf = (row) => views?.morphemes[row] || spaced[row];

/** What the other places that the word could have in the grammar would cost. */
function wordBits(row) {
  const against = (bits, ...rival) =>
    html("div", { dir: "ltr" }, `${Math.abs(bits)} ${bits < 0 ? "more" : "fewer"} than as a `, rival);
  const rivals = [
    views.rival[row] &&
      against(column.rivalLexemeTenths[row] / 10, "form of ", link("lexeme", views.rival[row])),
    column.hasMargin[row] > 0 && against(column.margin[row], "lexeme of its own"),
  ];
  return rivals.filter(Boolean);
}

const wordFacts = (row) =>
  facts(
    ["lemma", link("lexeme", views.lemma[row])],
    ["class", classLink(views.class[row])],
    ["cell", cellLabel(views.class[row], views.cell[row])],
    ["paradigm", paradigmLink(column.paradigm[row])],
    ["root", link("root", views.root[row])],
    ["made as", formula(row)],
    ["processes", ...processLinks(row)],
    ["bits", ...wordBits(row)],
  );

function wordEntry(row) {
  const parts = Object.entries({ prefix: prefixOf(row), stem: stemOf(row), suffix: suffixOf(row) });
  return [
    heading("h2", pieces(morphsOf(row)), counted(column.count[row], "token")),
    interlinear(row),
    data.glossed &&
      !views.glosses[row] &&
      html("p", { class: "note" }, html("code", {}, "linguistica-py explain"), " glosses this rarer word."),
    views && wordFacts(row),
    titled("Correct it", wordCorrections(row)),
    titled(
      "Why it is cut so",
      html(
        "p",
        { class: "note parts" },
        parts.map(([role, text]) => text && html("span", {}, `${role} `, link(role, text))),
      ),
      unitsOf(row).length > 1 && evidence(row),
      html("div", { class: "pair" }, html("div", {}, decisions(row)), html("div", {}, rivals(row))),
    ),
    signatureLinks(signaturesOfStem(stemOf(row))),
  ];
}

function partEntry(kind, text, rows) {
  const holders =
    kind === "stem"
      ? signaturesOfStem(text)
      : signatures.filter((signature) => signature.side === kind && signature.affixes.includes(text));
  return [
    heading(
      "h2",
      html("bdi", { class: kind }, text),
      `${kind} · ${counted(tokensOf(rows), "token")}`,
      !data.complete && " on this page",
    ),
    titled(
      counted(rows.length, "word"),
      cloud(rows, (row) => wordLink(words[row])),
    ),
    signatureLinks(holders),
  ];
}
