// The model, unpacked from what payload.py and packing.py wrote. Offsets count code points, as Python's do.

async function inflated(base64) {
  const text = atob(base64);
  const packed = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) packed[i] = text.charCodeAt(i);
  const stream = new Response(packed).body.pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

function numbersOf(planes, [width, lowest]) {
  if (width === 1 && !lowest) return planes;
  const values = new Float64Array(planes.length / width);
  for (let plane = width - 1; plane >= 0; plane--) {
    for (let i = 0; i < values.length; i++) values[i] = values[i] * 256 + planes[plane * values.length + i];
  }
  return lowest ? values.map((value) => value + lowest) : values;
}

function runningSums(values) {
  const sums = new Uint32Array(values.length + 1);
  for (let i = 0; i < values.length; i++) sums[i + 1] = sums[i] + values[i];
  return sums;
}

const ASTRAL = /[\u{10000}-\u{10ffff}]/u;
const lengthOf = (text) => (ASTRAL.test(text) ? Array.from(text).length : text.length);
const piece = (text, from, to) =>
  ASTRAL.test(text) ? Array.from(text).slice(from, to).join("") : text.slice(from, to);

const [json, ...packedColumns] = await Promise.all(byId("packed").textContent.split("\n").map(inflated));
const data = JSON.parse(new TextDecoder().decode(json));
const unpacked = packedColumns.map((planes, n) => numbersOf(planes, data.words.shapes[n]));
const scoreColumns = data.words.scores.map((name) => [name, unpacked.shift()]);
const column = Object.fromEntries(data.words.columns.map((name) => [name, unpacked.shift()]));
const spaced = data.words.morphs.split("\n");
const words = data.words.morphs.replaceAll(" ", "").split("\n");
const rowsByWord = new Map(words.map((word, row) => [word, row]));
const rowOf = (word) => rowsByWord.get(word);
// Each word's lemma, root, class and so on, by its row. A model of format 1 has none of them.
const views = data.views;
const firstCharacter = runningSums(words.map(lengthOf));
const firstRival = runningSums(column.rivalCount);
const byFrequency = Array.from(words.keys()).sort((a, b) => column.count[b] - column.count[a]);

const signatures = data.signatures.map((one, rank) => ({
  ...one,
  rank,
  name: one.affixes.join("."),
  size: one.affixes.length,
}));
const signaturesOfStem = (stem) => signatures.filter((signature) => signature.stems.includes(stem));

const stemEdges = (row) => [column.prefixLength[row], column.prefixLength[row] + column.stemLength[row]];
const prefixOf = (row) => piece(words[row], 0, column.prefixLength[row]);
const stemOf = (row) => piece(words[row], ...stemEdges(row));
const suffixOf = (row) => piece(words[row], stemEdges(row)[1]);

/** For each kind of entry, whether a row's word has that text in that part. */
const HAS = {
  word: (row, text) => words[row] === text,
  stem: (row, text) => stemOf(row) === text,
  prefix: (row, text) => prefixOf(row) === text,
  suffix: (row, text) => suffixOf(row) === text,
  morph: (row, text) => ` ${spaced[row]} `.includes(` ${text} `),
  ...(views && {
    lexeme: (row, text) => views.lemma[row] === text,
    root: (row, text) => views.root[row] === text,
  }),
};
// The words of these need not hold their text.
const UNSPELLED = ["lexeme", "root"];

// A scan takes a few milliseconds, and indexes of all the parts would take longer to build than the page to open.
const rowsHolding = (text) => byFrequency.filter((row) => words[row].includes(text));

/** A word, stem, prefix, suffix, morph, lexeme or root, with the rows of its words, commonest first. */
const entryOf = (kind, text, among = rowsHolding(text)) => ({
  kind,
  text,
  rows: text ? (UNSPELLED.includes(kind) ? byFrequency : among).filter((row) => HAS[kind](row, text)) : [],
});

const tokensOf = (rows) => rows.reduce((sum, row) => sum + column.count[row], 0);

function roleAt(row, offset) {
  const [begin, end] = stemEdges(row);
  return offset < begin ? "prefix" : offset < end ? "stem" : "suffix";
}

function morphsOf(row) {
  let offset = 0;
  return spaced[row].split(" ").map((text) => {
    const morph = { text, offset, role: roleAt(row, offset) };
    offset += lengthOf(text);
    return morph;
  });
}

/** The word's units: the letters, or groups of them, that no cut may split. */
function unitsOf(row, cuts = new Set(morphsOf(row).map((morph) => morph.offset))) {
  const units = [];
  Array.from(words[row]).forEach((character, offset) => {
    if (column.joined[firstCharacter[row] + offset] && !cuts.has(offset)) units.at(-1).text += character;
    else units.push({ text: character, offset, role: roleAt(row, offset), cut: cuts.has(offset) });
  });
  return units;
}

/** The gap before each unit but the first. */
function positionsOf(row) {
  return unitsOf(row)
    .slice(1)
    .map(({ offset, cut }) => {
      const at = firstCharacter[row] + offset;
      const scores = scoreColumns.map(([, bytes]) => bytes[at] / 255);
      const [shared, decidedBy] = [scores.at(-1), data.words.deciders[column.decider[at]]];
      return { offset, cut, scores, shared, decidedBy };
    });
}

function rivalsOf(row) {
  return Array.from({ length: column.rivalCount[row] }, (_, n) => {
    const i = firstRival[row] + n;
    const [word, begin, end] = [words[row], column.rivalBegin[i], column.rivalEnd[i]];
    const parts = { prefix: piece(word, 0, begin), stem: piece(word, begin, end), suffix: piece(word, end) };
    return { parts, percent: column.rivalPercent[i], bits: column.rivalTenths[i] / 10 };
  });
}

/** What is typed, in the spelling under which the model counted its words. */
function normalized(typed) {
  const { case: letterCase, phoneEnd, respellings } = data.text;
  let text = Array.from(typed, (character) => respellings[character] ?? character)
    .join("")
    .normalize("NFC")
    .trim();
  if (phoneEnd) return text.replace(/\s+/g, phoneEnd) + (!text || text.endsWith(phoneEnd) ? "" : phoneEnd);
  if (letterCase === "turkish") text = text.replaceAll("I", "ı");
  if (letterCase !== "keep") text = text.replaceAll("İ", "i").toLowerCase().normalize("NFC");
  return text.replace(/\s+/g, "_");
}
