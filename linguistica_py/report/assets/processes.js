// Morphemes and processes, each with its whole condition and with words that show it.

const FIRST_EXAMPLES = 4;

/** A word as it is made from its root, if a process has a part in that. */
const formula = (row) => views.made[row] && html("bdi", {}, pointing(views.made[row]));

/** An edit that no rule makes has no page. */
function processLink(name) {
  const href = data.processes.some((one) => one.name === name) ? address("process", name) : undefined;
  return html(href ? "a" : "span", { class: "chip", href }, prose(name));
}

const processLinks = (row) => views.processes[row].split("\t").filter(Boolean).map(processLink);

function madeFrom([source, word]) {
  const direction = directionOf(word);
  return html(
    "span",
    { class: "made-from", dir: direction },
    html("bdi", {}, source),
    pointing(" → ", direction),
    wordLink(word),
  );
}

const processRow = ({ kind, name, condition, examples, wordCount, bits }) =>
  html(
    "tr",
    {},
    html("th", { scope: "row" }, processLink(name), " ", html("bdi", { class: "note" }, kind)),
    html(
      "td",
      {},
      html("div", { class: "cloud" }, examples.slice(0, FIRST_EXAMPLES).map(madeFrom)),
      html("div", { class: "note condition" }, prose(condition)),
    ),
    numberCell(wordCount, "wide"),
    numberCell(bits, "saved"),
  );

/** One process may be several rules, each with its own condition. */
function processPage(name) {
  const rules = data.processes.filter((one) => one.name === name);
  const example = (pair) => noted("", madeFrom(pair), views && formula(rowOf(pair[1])));
  const rule = ({ condition, examples, wordCount, bits }) =>
    paddedCard(
      facts(
        ["condition", html("span", { class: "condition" }, prose(condition))],
        ["words", number(wordCount)],
        ["bits saved", bits !== null && signed(bits)],
      ),
      titled("Examples", cloud(examples, example)),
    );
  return rules.length > 0 && [heading("h1", prose(name), rules[0].kind), rules.map(rule)];
}

function startProcesses() {
  const columns = [
    ["Process", "short"],
    "Examples and condition",
    ["Words", "wide number"],
    ["Bits saved", "number"],
  ];
  filled(byId("processes-page"), {}, [
    card(listing(columns, data.processes, processRow)),
    classes.size > 0 && savingNote("process", "processes", "spelling changes", "roots"),
  ]);
}

function morphemeCard({ side, allomorphs, bits }) {
  const line = ({ spelling, condition, words: examples, wordCount }) =>
    html(
      "tr",
      {},
      html("th", { scope: "row" }, affixChip(side, spelling)),
      html(
        "td",
        {},
        html("div", { class: "cloud" }, examples.map(wordLink)),
        html("div", { class: "note condition" }, prose(condition)),
      ),
      numberCell(wordCount),
    );
  const spellings = allomorphs.map(({ spelling }, n) => [
    n > 0 && " ~ ",
    html("bdi", { class: side }, spelling),
  ]);
  const columns = [["Allomorph", "short"], "Examples and condition", ["Words", "number"]];
  return html(
    "div",
    { class: "card morpheme" },
    heading("h2", spellings, `${side} · saves ${signed(bits)} bits`),
    listing(columns, allomorphs, line),
  );
}

function startMorphemes() {
  const list = html("div");
  filled(byId("morphemes-page"), {}, [
    list,
    inBatches(list, data.morphemes, morphemeCard, 12),
    classes.size > 0 && savingNote("morpheme", "morphemes"),
  ]);
}
