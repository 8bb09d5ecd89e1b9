// The search box and its list of matches.

const MOST_MATCHES = 60;
const EXAMPLES_AMONG = 20000;
const query = byId("query");
let matches = [];
let chosen = 0;

/** Exact matches first, then the words that begin with the text, then those that hold it, commonest first. */
function find(typed, text = normalized(typed)) {
  const holding = rowsHolding(text);
  const exact = Object.keys(HAS).map((kind) => entryOf(kind, text, holding));
  // A rare word yields to a common affix: "ing" is first of all a suffix, whatever else the corpus has.
  const leading = exact
    .filter(({ kind, rows }) => kind.endsWith("fix") && tokensOf(rows) > 10 * tokensOf(exact[0].rows))
    .sort((a, b) => b.rows.length - a.rows.length);
  const marked = [
    typed.startsWith("-") && entryOf("suffix", normalized(typed.slice(1))),
    typed.endsWith("-") && entryOf("prefix", normalized(typed.slice(0, -1))),
  ];
  const found = [...new Set([...leading, ...marked, exact[0], ...exact.filter(isLexeme), ...exact])].filter(
    (entry) => entry.rows?.length,
  );
  const longer = holding.filter((row) => words[row] !== text);
  const rows = longer
    .filter((row) => words[row].startsWith(text))
    .concat(longer.filter((row) => !words[row].startsWith(text)));
  return {
    total: found.length + rows.length,
    found: [...found, ...rows.slice(0, MOST_MATCHES).map(wordMatch)],
  };
}

const isLexeme = ({ kind }) => kind === "lexeme";
const wordMatch = (row) => ({ kind: "word", text: words[row], rows: [row] });

/** Whether the evidence leaves little doubt at any gap of the word. */
const isClear = (row) => positionsOf(row).every(({ cut, shared }) => (cut ? shared > 0.75 : shared < 0.3));

/** What is listed before any search: common words of several morphs, no two with the same stem or affixes. */
function examples() {
  const [seen, rows] = [new Set(), []];
  const sized = (row, morphs) => spaced[row].split(" ").length >= morphs;
  const best = (row) => column.stemLength[row] >= 3 && sized(row, 3) && isClear(row);
  for (const isWanted of [best, (row) => sized(row, 2)]) {
    for (const row of byFrequency.slice(0, EXAMPLES_AMONG)) {
      if (rows.length === MOST_MATCHES / 2) break;
      const keys = [stemOf(row), `${prefixOf(row)} ${suffixOf(row)}`];
      if (keys[1] === " " || keys.some((key) => seen.has(key)) || !isWanted(row)) continue;
      for (const key of keys) seen.add(key);
      rows.push(row);
    }
  }
  return (rows.length > 4 ? rows : byFrequency.slice(0, MOST_MATCHES)).map(wordMatch);
}

function option({ kind, text, rows }, n) {
  return html(
    "li",
    { role: "option", id: `match-${n}`, dir: data.direction, click: () => choose(n) },
    kind === "word" ? pieces(morphsOf(rows[0])) : html("bdi", { class: kind }, text),
    html(
      "bdi",
      { class: "note" },
      kind === "word" ? number(column.count[rows[0]]) : `${kind} of ${counted(rows.length, "word")}`,
    ),
  );
}

function choose(n) {
  const list = byId("matches");
  chosen = n;
  Array.from(list.children).forEach((item, i) => item.setAttribute("aria-selected", i === n));
  if (n < 0) return query.removeAttribute("aria-activedescendant");
  const item = list.children[n];
  query.setAttribute("aria-activedescendant", item.id);
  list.scrollTop = Math.min(
    item.offsetTop,
    Math.max(list.scrollTop, item.offsetTop + item.offsetHeight - list.clientHeight),
  );
  showEntry(matches[n]);
}

/** List the matches of what is typed, or of `text`, which is already in the model's spelling. */
function listMatches(text) {
  const asked = query.value.trim() && find(query.value.trim(), text);
  matches = asked ? asked.found : examples();
  byId("found").textContent = asked
    ? counted(asked.total, "match", "matches") +
      (asked.total > matches.length ? `, the first ${matches.length} shown` : "")
    : "Examples, with their counts";
  refill(byId("matches"), matches.map(option));
}

function search() {
  listMatches();
  choose(matches.length ? 0 : -1);
  if (!matches.length) showMissing(query.value.trim());
}

/** Follow a link to a word, a stem, an affix or a morph. */
function openEntry(kind, text) {
  query.value = text;
  listMatches(text);
  let n = matches.findIndex((match) => match.kind === kind && match.text === text);
  // A slot's stem, or the base of a rule, need not be the stem of any word's analysis. Show what is nearest.
  if (n < 0 && kind !== "word" && matches.length) n = 0;
  choose(n);
  if (n < 0) showMissing(text);
  byId("words").scrollIntoView({ block: "nearest" });
  byId("entry").focus({ preventScroll: true });
}

function startSearch() {
  query.addEventListener("input", search);
  query.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.isComposing || !matches.length) return;
    if (step) {
      event.preventDefault();
      choose((chosen + step + matches.length) % matches.length);
    } else if (event.key === "Enter" && chosen >= 0) {
      go(address(matches[chosen].kind, matches[chosen].text));
    }
  });
  search();
}
