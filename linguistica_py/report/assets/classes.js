// The grammar: word classes with their paradigms' tables, the pages of one class and one paradigm, and their names.

const ACROSS = 6; // model words in a table
const FIRST_CELLS = 10;
const paradigms = data.paradigms.map((one, rank) => ({ ...one, rank }));
const classes = new Map(data.classes.map((one) => [one.name, { ...one, cells: new Map(one.cells) }]));
const paradigmsOf = (name) => paradigms.filter((one) => one.class === name);

/** The words whose annotations carry a name: the one that the model offers, and all that have it already. */
function bearers(column, name, offered, wordClass) {
  const bears = (row) =>
    row[column] === name && (column === "class" || (row.class ?? views.class[rowOf(row.word)]) === wordClass);
  const named = [...given.values()].filter(bears).map((row) => row.word);
  return named.length ? named : offered ? [offered] : [];
}

const classBearers = (name) => bearers("class", name, classes.get(name)?.bearer);
const cellBearers = (wordClass, name) =>
  bearers("cell", name, classes.get(wordClass)?.cells.get(name), wordClass);

const shownName = (column, [word], name, kind) =>
  live(html("bdi", { class: kind }), (element) => (element.textContent = said(word)[column] || name));

const classLink = (name) => name && link("class", name, shownName("class", classBearers(name), name));
const cellLabel = (wordClass, name) => shownName("cell", cellBearers(wordClass, name), name, "chip");
const classField = (name) => field("class", classBearers(name), name, `The name of class ${name}`);

function cellField(wordClass, name) {
  const some = cellBearers(wordClass, name);
  if (!some.length) return cellLabel(wordClass, name);
  return field("cell", some, name, `The name of the cell of ${some[0]}`);
}

const paradigmLink = (rank) => rank >= 0 && link("paradigm", rank, paradigms[rank].name);
const memberKind = views ? "lexeme" : "stem";

/** One table for some paradigms of a class, each with the same number of model words. */
function paradigmsTable(some, first) {
  const models = some.map((one) =>
    one.members.slice(0, Math.min(data.modelWords, Math.floor(ACROSS / some.length))),
  );
  const own = new Set(some.flatMap((one) => one.cells));
  const cells = [...(classes.get(some[0].class)?.cells.keys() ?? own)].filter((cell) => own.has(cell));
  const title = ({ rank, memberCount, bits }, n) =>
    html(
      "th",
      { scope: "colgroup", colspan: models[n].length },
      html("bdi", {}, "like ", paradigmLink(rank)),
      html("bdi", { class: "note" }, `${counted(memberCount, "lexeme")} · ${signed(bits)} bits`),
    );
  const above = html("tr", {}, html("th", { scope: "row" }, "Paradigm"), some.map(title));
  return formsTable(some[0].class, cells, models.flat(), rowsByLemma(models.flat()), first, above);
}

/** The tables of these paradigms, the first `shown` of them at once. */
function paradigmTables(some, first, shown, across = ACROSS) {
  const groups = some.flatMap((_, n) => (n % across ? [] : [some.slice(n, n + across)]));
  const list = html("div");
  const draw = (group) => html("div", { class: "passage" }, paradigmsTable(group, first));
  const more = inBatches(list, groups, draw, shown);
  return [list, more];
}

const classExamples = ({ examples }) =>
  html(
    "div",
    { class: "cloud examples", dir: data.direction },
    examples.map((word) => link("word", word)),
  );

const classHeading = (level, { name, lexemeCount, tokens }, ...more) =>
  heading(
    level,
    ["Class ", classField(name)],
    `${counted(lexemeCount, "lexeme")} · ${counted(tokens, "token")}`,
    more,
  );

function classCard(one) {
  const own = paradigmsOf(one.name);
  const whole = html(
    "a",
    { href: address("class", one.name) },
    own.length ? counted(own.length, "paradigm") : "all its words",
  );
  return html(
    "div",
    { class: "card padded word-class" },
    classHeading("h2", one, " · ", whole),
    classExamples(one),
    own.length > 0 && paradigmTables(own, FIRST_CELLS, 1),
  );
}

function classPage(one) {
  const own = paradigmsOf(one.name);
  const rows = byFrequency.filter((row) => views.class[row] === one.name);
  const slots = data.slots.filter((slot) => slot.class === one.name);
  return [
    classHeading("h1", one),
    own.length > 0 && paddedCard(paradigmTables(own, 4 * FIRST_CELLS, 3), formsKey()),
    slots.length > 1 && slotsCard(slots),
    paddedCard(
      titled(
        counted(rows.length, "word"),
        cloud(rows, (row) => wordLink(words[row]), 100),
      ),
    ),
  ];
}

function paradigmPage(paradigm) {
  const { name, members, memberCount, predicted, predictionCount, bits } = paradigm;
  return [
    heading(
      "h1",
      ["Paradigm ", html("bdi", { class: "stem" }, name)],
      paradigm.class && ["of class ", classLink(paradigm.class), " · "],
      `saves ${signed(bits)} bits`,
    ),
    views && paddedCard(paradigmsTable([paradigm], 4 * FIRST_CELLS), formsKey()),
    paddedCard(
      titled(
        firstOf(members.length, memberCount, memberKind),
        cloud(members, (member) => link(memberKind, member)),
      ),
      predictionCount > 0 &&
        titled(
          `${firstOf(predicted.length, predictionCount, "likely word")} that the corpus lacks`,
          cloud(predicted, ([word]) => guess(word)),
        ),
    ),
  ];
}

/** A model of format 1 has paradigms of stems, which make no tables. */
const stemParadigmRow = ({ rank, members, memberCount, bits }) =>
  html(
    "tr",
    {},
    html("th", { scope: "row" }, paradigmLink(rank)),
    html(
      "td",
      {},
      html(
        "div",
        { class: "cloud" },
        members.slice(0, 5).map((stem) => link("stem", stem)),
      ),
    ),
    numberCell(memberCount),
    numberCell(bits, "saved"),
  );

function startGrammar() {
  const figure = ([name, value]) => html("div", {}, html("dt", {}, name), html("dd", {}, value));
  refill(byId("figures"), data.figures.map(figure));
  byId("no-signatures").hidden = signatures.length > 0;
  byId("incomplete").hidden = data.complete;
  // The classes whose paradigms save the most bits come first, and then those that do not inflect.
  const size = ({ name }) => paradigmsOf(name).reduce((sum, one) => sum + one.bits, 0);
  const columns = ["Paradigm", "Best attested", ["Stems", "number"], ["Bits saved", "number"]];
  refill(
    byId("classes"),
    classes.size > 0 && [
      html(
        "p",
        { class: "lead" },
        "Each word class, with its paradigms' model words. Type over the name of a class or a cell to give it your own.",
      ),
      paradigms.length > 0 && formsKey(),
      [...classes.values()].sort((a, b) => size(b) - size(a)).map(classCard),
    ],
    !classes.size &&
      paradigms.length > 0 &&
      (views
        ? paddedCard(paradigmTables(paradigms, FIRST_CELLS, 6, 1))
        : card(listing(columns, paradigms, stemParadigmRow))),
    classes.size > 0 && paradigms.length > 0 && savingNote("paradigm", "paradigms"),
  );
}
