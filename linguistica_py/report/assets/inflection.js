// Lexemes and their forms. `inflect` is the twin of grammar/alternations/inflector.py, and a test holds it to that.

const lemmas = levels?.lemmas.split("\n");
const lexemeBases = once(() => levels.bases.split("\n").map((base, lexeme) => base || lemmas[lexeme]));
const cellProcesses = once(() => levels.processes.map(processOf));
const edits = once(() =>
  levels.changes.map(([process, condition, before]) => ({ process: processOf(process), condition, before })),
);
const predictionsOf = ({ predicted, percents }) => {
  const texts = predicted.split(" ");
  return percents.map((percent, n) => [texts[n], percent / 100]);
};
const predictedChances = once(() => new Map(data.paradigms.flatMap(predictionsOf)));

const lemmaOf = (row) => lemmas[column.lexeme[row]];
const paradigmOf = (lexeme) => data.paradigms[column.paradigm[lexeme]];
const forms = once(() => {
  const rows = lemmas.map(() => []);
  for (const row of byFrequency) rows[column.lexeme[row]].push(row);
  return rows;
});

function shapeOf(row) {
  const [prefix, processes, suffix, edit] = levels.shapes[column.shape[row]];
  return { prefix, processes, suffix, edit };
}

const morphemeOf = (side, spelling) =>
  levels.morphemes.find((one) => one.side === side && one.allomorphs.some((a) => a.spelling === spelling));

/** A cell is `[prefixes, processes, suffixes]`, with each affix named by its morpheme. */
function cellOf(row) {
  const { prefix, processes, suffix } = shapeOf(row);
  const named = (side, morphs) => morphs.map((morph) => morphemeOf(side, morph)?.name ?? morph);
  return [named("prefix", prefix), processes, named("suffix", suffix)];
}

function meets(condition, text, side) {
  const outward = side === "suffix" ? Array.from(text).reverse() : Array.from(text);
  return condition.every(([place, letters]) => {
    const found = place ? outward[place - 1] : outward.find((letter) => levels.vowels.includes(letter));
    return found && letters.includes(found);
  });
}

/** The regular form of a base in a cell, or "" if a process does not fit it. */
function inflect(base, [prefixes, processes, suffixes]) {
  const fits = ({ process, condition, before }) =>
    before.includes(suffixes[0] ?? "") && meets(condition, base, "suffix") && process.apply(base);
  let word = edits().find(fits)?.process.apply(base) ?? base;
  for (const n of processes) word &&= cellProcesses()[n].apply(word);
  if (!word) return "";
  const spelled = (side, name) =>
    levels.morphemes
      .find((one) => one.side === side && one.name === name)
      ?.allomorphs.find(({ condition }) => meets(condition, word, side)).spelling ?? name;
  for (const name of suffixes) word += spelled("suffix", name);
  for (const name of [...prefixes].reverse()) word = spelled("prefix", name) + word;
  return word;
}

/**
 * What a lexeme has in each cell of its paradigm and in any other, by the cell as JSON: the `rows` of attested
 * forms, or else the regular `word`, which may be predicted with some `chance`, or be another lexeme's `homonym`.
 */
function tableOf(lexeme) {
  const table = new Map();
  const entry = (cell) => {
    const key = JSON.stringify(cell);
    if (!table.has(key)) table.set(key, { cell, rows: [] });
    return table.get(key);
  };
  for (const cell of paradigmOf(lexeme)?.cells ?? []) entry(cell);
  for (const row of forms()[lexeme]) entry(cellOf(row)).rows.push(row);
  for (const one of table.values()) {
    if (one.rows.length) continue;
    one.word = inflect(lexemeBases()[lexeme], one.cell);
    one.chance = predictedChances().get(one.word);
    one.homonym = rowsByWord().get(one.word);
  }
  return table;
}

/** The lemma of the best other lexeme, which may be the word alone, and the bits by which it lost. */
function rivalLexemeOf(row) {
  const isOwn = [lemmaOf(row), lexemeBases()[column.lexeme[row]]].includes(words[row]);
  const others = levels.rivals
    .filter(([one]) => one === row)
    .map(([, lexeme, bits]) => [lemmas[lexeme], bits]);
  return [...(isOwn ? [] : [[words[row], column.margin[row]]]), ...others].sort((a, b) => a[1] - b[1])[0];
}
