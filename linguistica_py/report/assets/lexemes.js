// Tables of forms, and the pages of a lexeme and of a root.

const wholeTables = new Map(data.tables.map(([lemma, cells, forms]) => [lemma, { cells, forms }]));
const offPage = new Set(data.offPage); // attested, but too rare for the page
const percents = new Map(data.paradigms.flatMap((paradigm) => paradigm.predicted));

/** The rows of each of these lemmas' words, commonest first. */
function rowsByLemma(lemmas) {
  const found = new Map(lemmas.map((lemma) => [lemma, []]));
  for (const row of byFrequency) found.get(views.lemma[row])?.push(row);
  return found;
}

/** A lexeme's forms by cell: the whole table if the model gave one, and else the words of its `rows`. */
function formsOf(lemma, rows) {
  const { cells, forms } = wholeTables.get(lemma) ?? {
    cells: rows.map((row) => views.cell[row]),
    forms: rows.map((row) => words[row]),
  };
  const table = new Map(cells.map((cell) => [cell, []]));
  cells.forEach((cell, n) => table.get(cell).push(forms[n]));
  return table;
}

/** A word in the colours of its inflection. */
function inflected(row) {
  const [word, begin] = [words[row], column.before[row]];
  const end = lengthOf(word) - column.after[row];
  const parts = { prefix: piece(word, 0, begin), stem: piece(word, begin, end), suffix: piece(word, end) };
  return link("word", word, pieces(withRoles(parts)));
}

const noted = (kind, form, note) =>
  html("span", { class: `counted ${kind}` }, form, html("bdi", { class: "note" }, note));

const guess = (form) =>
  noted("guessed", html("bdi", {}, form), percents.has(form) && `${percents.get(form)}%`);

function formCell(lemma, forms = []) {
  const drawn = (form) => {
    const row = rowOf(form);
    if (row === undefined) return offPage.has(form) ? noted("attested", wordLink(form)) : guess(form);
    if (views.lemma[row] === lemma) return noted("attested", inflected(row), number(column.count[row]));
    const title = `In the corpus, as a form of ${views.lemma[row]}`;
    return html("span", { class: "counted homonym", title }, html("span", {}, "(", link("word", form), ")"));
  };
  return html("td", {}, forms.length ? forms.map(drawn) : html("span", { class: "note" }, "–"));
}

const formsKey = () =>
  html(
    "p",
    { class: "note parts key" },
    html("span", {}, html("span", { class: "stem" }, "attested"), ", with its count"),
    html("span", { class: "guessed" }, html("bdi", {}, "guessed"), ", with its probability if it is likely"),
    html("span", {}, "(another lexeme's word)"),
  );

/** Cells down and lemmas across, under any further head row. `rows` are by lemma. */
function formsTable(wordClass, cells, lemmas, rows, first, above) {
  const tables = lemmas.map((lemma) => formsOf(lemma, rows.get(lemma)));
  const line = (cell) =>
    html(
      "tr",
      {},
      html("th", { scope: "row" }, cellField(wordClass, cell)),
      lemmas.map((lemma, n) => formCell(lemma, tables[n].get(cell))),
    );
  const head = headings("Cell", ...lemmas.map((lemma) => link("lexeme", lemma)));
  if (above) head.prepend(above);
  const body = html("tbody");
  const more = inBatches(body, cells, line, cells.length > first + 3 ? first : cells.length);
  return [scroller(html("table", { class: "forms" }, head, body)), more];
}

function lexemeEntry(lemma, rows) {
  const paradigm = data.paradigms[column.paradigm[rows[0]]];
  const wordClass = paradigm?.class ?? views.class[rows[0]];
  const cells = [...formsOf(lemma, rows).keys()];
  const others = rows.filter((row) => wholeTables.get(lemma)?.forms.includes(words[row]) === false);
  const other = (row) => noted("attested", inflected(row), number(column.count[row]));
  return [
    heading(
      "h2",
      html("bdi", { class: "stem" }, lemma),
      `lexeme · ${counted(rows.length, "form")} · ${counted(tokensOf(rows), "token")}`,
      !data.complete && " on this page",
    ),
    facts(
      ["class", classLink(wordClass)],
      ["paradigm", paradigmLink(column.paradigm[rows[0]])],
      ["root", link("root", views.root[rows[0]])],
    ),
    formsTable(wordClass, cells, [lemma], new Map([[lemma, rows]]), Infinity),
    wholeTables.has(lemma) && formsKey(),
    paradigm?.class &&
      !wholeTables.has(lemma) &&
      html(
        "p",
        { class: "note key" },
        "These are its attested forms. ",
        html("code", {}, "linguistica-py inflect MODEL WORD"),
        " guesses the rest.",
      ),
    others.length > 0 && titled("Its words outside this table", cloud(others, other)),
  ];
}

function rootEntry(root, rows) {
  const lemmas = [...new Set(rows.map((row) => views.lemma[row]))];
  const line = (lemma) => {
    const own = rows.filter((row) => views.lemma[row] === lemma);
    const example = (row) => noted("", wordLink(words[row]), formula(row));
    return titled(["Lexeme ", link("lexeme", lemma)], cloud(own, example, 12));
  };
  const list = html("div");
  return [
    heading(
      "h2",
      html("bdi", { class: "stem" }, root),
      `root · ${counted(lemmas.length, "lexeme")} · ${counted(rows.length, "word")}`,
    ),
    list,
    inBatches(list, lemmas, line, 20),
  ];
}
