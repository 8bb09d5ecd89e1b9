// The user's corrections, by word and by the columns of a table for `--annotations`. They outlive the page in
// the browser's storage. The cuts of a word with `unticked` are kept, but not downloaded.

const COLUMNS = ["word", "morphs", "morphemes", "gloss", "lemma", "root", "class", "cell"];
// One key a word, so that two tabs never overwrite each other. Reports on the same words share their answers.
const KEY = `linguistica-py ${data.fingerprint} `;
// What the model was told of each word. A homograph's further rows are passed on as they are.
const given = new Map([...data.annotations].reverse().map((row) => [row.word, row]));
const furtherRows = data.annotations.filter((row) => given.get(row.word) !== row);
const changes = new Map();
const undoable = [];
const saving = { works: true, pending: false };
const redrawing = new WeakMap();

const said = (word) => ({ word, ...given.get(word), ...changes.get(word) });

/** An element that `redraw` keeps in step with the answers. */
function live(element, redraw) {
  element.classList.add("live");
  redrawing.set(element, redraw);
  redraw(element);
  return element;
}

function showAnswers() {
  for (const element of document.querySelectorAll("section:not([hidden]) .live"))
    redrawing.get(element)(element);
  byId("unsaved").hidden = saving.works;
}

function loadAnswers() {
  changes.clear();
  try {
    for (const key of Object.keys(localStorage).filter((key) => key.startsWith(KEY))) {
      const word = key.slice(KEY.length);
      // An earlier release kept only cuts, as `answer` and `annotation`.
      const saved = JSON.parse(localStorage.getItem(key));
      const { changed = { morphs: saved.answer ?? "" }, over = { morphs: saved.annotation } } = saved;
      // A model that has since been told something else knows better.
      const told = (column) => given.get(word)?.[column === "unticked" ? "morphs" : column];
      const holds = ([column]) =>
        [undefined, over[column === "unticked" ? "morphs" : column]].includes(told(column));
      changes.set(word, Object.fromEntries(Object.entries(changed).filter(holds)));
    }
  } catch {
    saving.works = false;
  }
  showAnswers();
}

function keep(entries) {
  saving.pending = true;
  for (const [word, changed] of entries) {
    changes.set(word, changed);
    try {
      localStorage.setItem(KEY + word, JSON.stringify({ changed, over: given.get(word) ?? {} }));
    } catch {
      saving.works = false;
    }
  }
  showAnswers();
}

/** Set some columns of some words; "" takes an answer back. A run of changes `by` one field is undone as one. */
function answer(some, columns, by) {
  if (!by || undoable.at(-1)?.by !== by)
    undoable.push({ by, before: some.map((word) => [word, changes.get(word) ?? {}]) });
  keep(some.map((word) => [word, { ...changes.get(word), ...columns }]));
}

const undo = () => undoable.length && keep(undoable.pop().before);

/** The rows of the download. Glosses need the morphemes that they gloss: the user's cuts, or else the model's. */
function answerRows() {
  const rows = [...new Set([...given.keys(), ...changes.keys()])].sort().map((word) => {
    const row = said(word);
    const learned = rowOf(word);
    if (row.unticked) row.morphs = "";
    if (row.morphs && row.morphs !== spaced[learned]) row.morphemes = "";
    else if (changes.get(word)?.gloss) row.morphemes ||= morphemesOf(learned);
    return row;
  });
  return [...rows, ...furtherRows].filter((row) => COLUMNS.slice(1).some((column) => row[column]));
}

/** The file that `learn --annotations` reads. */
function downloadAnswers() {
  const quoted = (text = "") => (text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text);
  const rows = [COLUMNS, ...answerRows().map((row) => COLUMNS.map((column) => quoted(row[column])))];
  const lines = rows.map((cells) => `${cells.join("\t")}\n`);
  const href = URL.createObjectURL(new Blob(lines, { type: "text/tab-separated-values;charset=utf-8" }));
  html("a", { href, download: "annotations.tsv" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
  saving.pending = false;
}

addEventListener("storage", loadAnswers);
addEventListener("beforeunload", (event) => {
  if (saving.pending && !saving.works) event.preventDefault();
});
