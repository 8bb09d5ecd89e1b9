// The tables of paradigms, morphemes and processes.

const FIRST_PARADIGMS = 6;
const MODEL_LEXEMES = 5;
const CELLS_TRIED = 5000; // in the search for a lexeme with a likely gap, which must not delay the page

/** Each place in the word that a paradigm fills, as `[role, choices]`. One of format 1 has a single one. */
function slotsOf({ side, affixes, prefixSlots, suffixSlots, cells }) {
  if (!cells.length) return [[side, affixes]];
  const named = (role) => (slot) => [role, slot.map((morphs) => morphs.join(""))];
  return [...prefixSlots.map(named("prefix")), ...suffixSlots.map(named("suffix"))];
}

function paradigmName(paradigm) {
  const slots = slotsOf(paradigm);
  const processes = [...new Set(paradigm.cells.flatMap((cell) => cell[1]))];
  const shown = slots
    .slice(0, 3)
    .map(([role, choices]) => affixChips(role, choices, slots.length > 1 ? 3 : 6));
  if (slots.length > 3) shown.push(html("bdi", { class: "note" }, counted(slots.length - 3, "more slot")));
  if (processes.length) shown.push(cellName([[], processes.slice(0, 3), []]));
  return html(
    "span",
    { class: "chips slots", dir: data.direction },
    shown.length ? shown : affixChip("", ""),
  );
}

/** The commonest cells of a paradigm in its best-attested lexemes, in one that alternates, and in one with a gap. */
function modelLexemes(paradigm) {
  const { cells, stems } = paradigm;
  const drawn = cells.slice(0, SMALL_PARADIGM).sort(cellOrder);
  const named = stems.map((lemma) => lemmas.indexOf(lemma)).filter((lexeme) => lexeme >= 0);
  const alternating = named.slice(3).find((one) => forms()[one].some((row) => shapeOf(row).edit >= 0));
  const gapOf = (lexeme) =>
    Math.max(
      0,
      ...Array.from(tableOf(lexeme).values(), (one) => (drawn.includes(one.cell) && one.chance) || 0),
    );
  const [lacking] = [...lemmas.keys()]
    .filter((lexeme) => paradigm.predictionCount && paradigmOf(lexeme) === paradigm)
    .slice(0, CELLS_TRIED / cells.length)
    .map((lexeme) => [lexeme, gapOf(lexeme)])
    .reduce((best, one) => (one[1] > best[1] ? one : best), [undefined, 0]);
  const lexemes = [...named.slice(0, 3), alternating, lacking, ...named].filter((lexeme) => lexeme >= 0);
  const tables = new Map([...new Set(lexemes)].slice(0, MODEL_LEXEMES).map((one) => [one, tableOf(one)]));
  const grid = formsGrid(
    drawn,
    [...tables.keys()],
    cellName,
    (lexeme) => link("lexeme", lemmas[lexeme]),
    (cell, lexeme) => tables.get(lexeme).get(JSON.stringify(cell)),
  );
  return titled(
    cells.length > SMALL_PARADIGM && `The commonest ${SMALL_PARADIGM} of ${counted(cells.length, "cell")}`,
    scroller(grid),
  );
}

function slotsPicture(paradigm) {
  const columns = slotsOf(paradigm).map(([role, choices]) => firstFew(role, choices, choices.length, 10));
  const stems = { ...firstFew("stem", paradigm.stems, paradigm.stemCount), kind: "lexeme" };
  const affixes = columns.map((one) => ({ ...one, kind: "morph" }));
  affixes.splice(paradigm.prefixSlots.length, 0, stems);
  return titled(
    "Its slots, in the order of the word",
    scroller(automaton(affixes, "The slots of the paradigm")),
  );
}

const dottedChip = (side, affixes) =>
  html(
    "span",
    { class: `chip ${side}` },
    affixes.map((affix, n) => [n > 0 && ".", html("bdi", {}, nameOf(side, affix))]),
  );

function paradigmDetails(paradigm) {
  const { side, joined, stems, stemCount, predictionCount } = paradigm;
  const predictions = predictionsOf(paradigm);
  const member = levels ? "lexeme" : "stem";
  const predicted = ([word, chance]) =>
    html(
      "span",
      { class: "counted predicted" },
      html("bdi", {}, word),
      html("bdi", { class: "note" }, percent(chance)),
    );
  const lists = [
    titled(
      firstOf(stems.length, stemCount, member),
      cloud(stems, (stem) => link(member, stem), 12),
    ),
    predictionCount > 0 &&
      titled(
        `${firstOf(predictions.length, predictionCount, "predicted word")}, which the corpus lacks`,
        cloud(predictions, predicted, 8),
      ),
    !levels &&
      joined.length > 0 &&
      titled(
        "The signatures that joined it",
        cloud(joined, (set) => dottedChip(side, set), 16),
      ),
  ];
  return html(
    "div",
    { class: "opened" },
    levels && html("div", {}, modelLexemes(paradigm), slotsOf(paradigm).length > 1 && slotsPicture(paradigm)),
    html("div", {}, lists),
  );
}

function paradigmRow(paradigm) {
  const cells = [
    html("td", { class: "wide" }, someWords(paradigm.stems, "stem")),
    numberCell(paradigm.stemCount),
    numberCell(paradigm.predictionCount, "wide"),
    numberCell(paradigm.bits, "saved"),
  ];
  return openingRow(paradigmName(paradigm), cells, () => paradigmDetails(paradigm));
}

function listParadigms(count) {
  const body = byId("paradigm-table").tBodies[0];
  body.replaceChildren();
  refill(byId("more-paradigms"), inBatches(body, data.paradigms, paradigmRow, count));
  return body.querySelectorAll(".opener");
}

/** Follow a link to a paradigm. */
function openParadigm(rank) {
  const button = listParadigms(Math.max(rank + 1, FIRST_PARADIGMS))[rank];
  button.click();
  button.scrollIntoView();
  button.focus({ preventScroll: true });
}

function startParadigms() {
  for (const one of byId("paradigms").querySelectorAll(levels ? ".of-stems" : ".of-lexemes")) one.remove();
  listParadigms(FIRST_PARADIGMS)[0].click();
}

function morphemeRow({ side, allomorphs, bits }) {
  const line = ({ spelling, where, wordCount }) => {
    const rows = byFrequency.filter((row) => shapeOf(row)[side].includes(spelling)).slice(0, 4);
    const example = (row) => link("word", words[row], inflected(row));
    return html(
      "tr",
      {},
      html("td", {}, affixChip(side, spelling)),
      html("td", {}, condition(where)),
      html("td", {}, html("div", { class: "cloud" }, rows.map(example))),
      numberCell(wordCount),
    );
  };
  const spellings = [...allomorphs].sort((a, b) => b.wordCount - a.wordCount).map((one) => one.spelling);
  const title = spellings.map((spelling, n) => [n > 0 && "~", affixChip(side, spelling)]);
  const rules = allomorphs.map(({ spelling, where }, n) => [
    n > 0 && "; ",
    html("bdi", { class: side }, spelling),
    " ",
    condition(where),
  ]);
  const cells = [
    html("td", { class: "wide" }, html("div", { class: "clipped prose", dir: "ltr" }, rules)),
    numberCell(allomorphs.reduce((sum, one) => sum + one.wordCount, 0)),
    numberCell(bits, "saved"),
  ];
  const names = headings("Allomorph", "Condition", "Examples", "Words");
  return openingRow(html("span", { class: "chips" }, title), cells, () =>
    scroller(html("table", { class: "forms allomorphs" }, names, allomorphs.map(line))),
  );
}

/** A class of letters in brackets keeps its place in the English around it, whatever its direction. */
const condition = (text) =>
  html(
    "span",
    { class: "note", dir: "ltr" },
    text.split(/(?<=\[)(.+?)(?=\](?: |;|$))/su).map((part, n) => (n % 2 ? html("bdi", {}, part) : part)),
  );

/** A change of spelling in the commonest form of each of a few lexemes. */
function editExamples(edit) {
  const found = new Map();
  for (const row of byFrequency) {
    if (shapeOf(row).edit === edit && !found.has(lemmaOf(row))) found.set(lemmaOf(row), row);
    if (found.size === 4) break;
  }
  const arrow = data.direction === "rtl" ? " ← " : " → ";
  return Array.from(found, ([lemma, row]) =>
    html("span", {}, link("lexeme", lemma), arrow, link("word", words[row], inflected(row))),
  );
}

function processRow({ kind, name, wordCount, bits, examples, where, edit }) {
  return html(
    "tr",
    {},
    html(
      "th",
      { scope: "row" },
      html("bdi", { class: "chip" }, name),
      " ",
      html("bdi", { class: "note" }, kind),
    ),
    html(
      "td",
      {},
      html("div", { class: "cloud" }, examples?.map((text) => html("bdi", {}, text)) ?? editExamples(edit)),
      where && html("div", { class: "clipped prose", title: where }, condition(where)),
    ),
    numberCell(wordCount, "wide"),
    numberCell(bits, "saved"),
  );
}

const mostBitsFirst = (rows) => rows.sort((a, b) => b.bits - a.bits);

const startListing = (name, rows, draw) =>
  byId(`more-${name}`).append(inBatches(byId(`${name}-table`).tBodies[0], mostBitsFirst(rows), draw, 8));
