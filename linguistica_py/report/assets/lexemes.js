// Drawing lexemes: a table of forms, a word's place in it, and a root's family.

const MOST_COLUMNS = 7;
const SMALL_PARADIGM = 12; // with no more cells than this, the empty ones are drawn too

/** The affixes and processes of a cell. */
function cellName([prefixes, processes, suffixes]) {
  const chips = [
    ...prefixes.map((name) => html("bdi", { class: "chip prefix" }, `${name}-`)),
    ...processes.map((n) => html("bdi", { class: "chip" }, cellProcesses()[n].name)),
    ...suffixes.map((name) => html("bdi", { class: "chip suffix" }, `-${name}`)),
  ];
  return html("span", { class: "chips", dir: data.direction }, chips.length ? chips : affixChip("", ""));
}

const cellOrder = (a, b) =>
  [0, 1, 2].map((part) => compare(a[part].join(" "), b[part].join(" "))).find(Boolean) ?? 0;

/** A word in the colours of its inflection, if that spells it. */
function inflected(row) {
  const [prefix, suffix] = [shapeOf(row).prefix.join(""), shapeOf(row).suffix.join("")];
  const stem = words[row].slice(prefix.length, words[row].length - suffix.length);
  const parts = withRoles(
    prefix + stem + suffix === words[row] ? { prefix, stem, suffix } : { stem: words[row] },
  );
  return parts.map(({ role, text }) => html("span", { class: role }, text));
}

function formCell({ rows = [], word, chance, homonym } = {}) {
  const noted = (form, note) =>
    html("span", { class: "counted" }, form, html("bdi", { class: "note" }, note));
  if (rows.length) {
    const form = (row) => noted(link("word", words[row], inflected(row)), number(column.count[row]));
    return html("td", { class: "attested" }, rows.map(form));
  }
  if (chance) return html("td", { class: "predicted" }, noted(html("bdi", {}, word), percent(chance)));
  if (homonym === undefined) return html("td", { class: "absent" }, "–");
  const title = `In the corpus, as a form of ${lemmaOf(homonym)}`;
  return html("td", { class: "absent", title }, "(", link("word", word), ")");
}

const percent = (chance) => `${number(100 * chance)}%`;

const formsKey = () =>
  html(
    "p",
    { class: "note key" },
    html("span", { class: "attested" }, "attested, with its count"),
    html("span", { class: "predicted" }, html("bdi", {}, "predicted"), ", with its probability"),
    html("span", {}, "(another lexeme's word)"),
  );

/** `cell(row, column)` fills it. */
function formsGrid(rows, columns, rowName, columnName, cell) {
  const header = (scope, name) => html("th", { scope }, name);
  const line = (row) =>
    html(
      "tr",
      {},
      header("row", rowName(row)),
      columns.map((one) => formCell(cell(row, one))),
    );
  const names = columnName && columns.map((one) => header("col", columnName(one)));
  return html("table", { class: "forms" }, names && html("tr", {}, html("td"), names), rows.map(line));
}

/** With affixes on both sides of the stem, rows and columns. Otherwise, or if that is too wide, a list. */
function formsTable(lexeme) {
  const table = tableOf(lexeme);
  const shown = [...table.values()].filter(
    (one) => one.rows.length || one.chance || table.size <= SMALL_PARADIGM,
  );
  const cells = shown.map((one) => one.cell).sort(cellOrder);
  const at = (cell) => table.get(JSON.stringify(cell));
  const distinct = (some) =>
    [...new Map(some.map((cell) => [JSON.stringify(cell), cell])).values()].sort(cellOrder);
  const rows = distinct(cells.map(([prefixes, processes]) => [prefixes, processes, []]));
  const columns = distinct(cells.map(([, , suffixes]) => [[], [], suffixes]));
  if (rows.length > 1 && columns.length > 1 && columns.length <= MOST_COLUMNS)
    return scroller(formsGrid(rows, columns, cellName, cellName, (row, one) => at([row[0], row[1], one[2]])));
  const list = formsGrid(cells, [0], cellName, undefined, at);
  list.classList.toggle("long", cells.length > SMALL_PARADIGM);
  return scroller(list);
}

function paradigmLink(lexeme) {
  const paradigm = paradigmOf(lexeme);
  const href = address("paradigm", column.paradigm[lexeme]);
  return paradigm ? html("a", { href, title: paradigm.name }, paradigmName(paradigm)) : "none";
}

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

function lexemeFacts(row) {
  const [rival, bits] = rivalLexemeOf(row) ?? [];
  const verdict =
    bits >= 0 ? `lost by ${bits.toFixed(1)} bits` : `${(-bits).toFixed(1)} bits less for this word alone`;
  const hint = bits < 0 ? "Words move together, and the others' moves did not allow it" : undefined;
  const made = madeOf(row);
  return facts(
    ["lemma", link("lexeme", lemmaOf(row))],
    ["root", link("root", roots()[row])],
    ["paradigm", paradigmLink(column.lexeme[row])],
    ["made as", made !== roots()[row] && html("bdi", {}, made)],
    [
      "rival lexeme",
      rival && (rival === words[row] ? "one of its own" : link("lexeme", rival)),
      " ",
      html("bdi", { class: "note", title: hint }, verdict),
    ],
    ["processes", ...processNamesOf(row).map((name) => html("bdi", { class: "chip" }, name))],
  );
}

function lexemeEntry(lemma, rows) {
  const lexeme = column.lexeme[rows[0]];
  return [
    heading(
      html("bdi", { class: "stem" }, lemma),
      `lexeme · ${counted(rows.length, "form")} · ${counted(tokensOf(rows), "token")}`,
      !data.complete && " on this page",
    ),
    facts(["paradigm", paradigmLink(lexeme)], ["root", link("root", roots()[rows[0]])]),
    formsTable(lexeme),
    formsKey(),
  ];
}

function rootEntry(root, rows) {
  const lexemes = [...new Set(rows.map(lemmaOf))];
  return [
    heading(html("bdi", { class: "stem" }, root), `root · ${counted(tokensOf(rows), "token")}`),
    titled(
      counted(lexemes.length, "lexeme"),
      cloud(lexemes, (lemma) => link("lexeme", lemma)),
    ),
    titled(
      counted(rows.length, "word"),
      cloud(rows, (row) => link("word", words[row], madeOf(row))),
    ),
  ];
}
