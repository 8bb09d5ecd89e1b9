// The user's answers: each word with spaces at its right cuts. They outlive the page in the browser's storage.

// One key a word, so that two tabs never overwrite each other. Reports on the same words share their answers.
const KEY = `linguistica-py ${data.fingerprint} `;
const answers = new Map();
const saving = { works: true, pending: false };

function loadAnswers() {
  answers.clear();
  for (const [word, answer] of annotated) answers.set(word, answer);
  try {
    for (const key of Object.keys(localStorage).sort()) {
      if (!key.startsWith(KEY)) continue;
      const word = key.slice(KEY.length);
      const { answer, annotation } = JSON.parse(localStorage.getItem(key));
      // A model that has since been given another annotation of the word knows better.
      if (annotated.has(word) && annotated.get(word) !== annotation) continue;
      if (answer) answers.set(word, answer);
      else answers.delete(word);
    }
  } catch {
    saving.works = false;
  }
}

/** Give a word its answer, or take that back. */
function setAnswer(word, answer) {
  if (answer) answers.set(word, answer);
  else answers.delete(word);
  saving.pending = true;
  try {
    localStorage.setItem(KEY + word, JSON.stringify({ answer, annotation: annotated.get(word) }));
  } catch {
    saving.works = false;
  }
}

/** The file that `learn --annotations` reads. */
function downloadAnswers() {
  const lines = [...answers.keys()].sort().map((word) => `${word}\t${answers.get(word)}\n`);
  const href = URL.createObjectURL(new Blob(lines, { type: "text/tab-separated-values;charset=utf-8" }));
  html("a", { href, download: "annotations.tsv" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
  saving.pending = false;
}

addEventListener("beforeunload", (event) => {
  if (saving.pending && !saving.works) event.preventDefault();
});
