// The search box, its list of matches, and the entry beside them.

const MOST_MATCHES = 60;
const query = byId("query");
let matches = [];
let chosen = -1;
// The last keystroke, as long as the next may belong to the same search, and so to one entry of the history.
let typing;

const wordMatch = (row) => ({ kind: "word", text: words[row], rows: [row] });

/** What is spelled exactly so, and the rows of the longer words that begin with the text or hold it. */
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
  const lexeme = exact.filter(({ kind }) => kind === "lexeme");
  const longer = holding.filter((row) => words[row] !== text);
  const begins = (row) => words[row].startsWith(text);
  return {
    exact: [...new Set([...leading, ...marked, exact[0], ...lexeme, ...exact])].filter(
      (one) => one.rows?.length,
    ),
    longer: [...longer.filter(begins), ...longer.filter((row) => !begins(row))],
  };
}

function option({ kind, text, rows }, n) {
  const note = kind === "word" ? number(column.count[rows[0]]) : `${kind} of ${counted(rows.length, "word")}`;
  return html(
    "li",
    { role: "option", id: `match-${n}`, dir: data.direction, click: () => openMatch(matches[n]) },
    kind === "word" ? pieces(morphsOf(rows[0])) : html("bdi", { class: kind }, text),
    html("bdi", { class: "note" }, note),
  );
}

function listMatches(typed, text) {
  const { exact, longer } = typed ? find(typed, text) : { exact: [], longer: data.words.examples.map(rowOf) };
  const total = exact.length + longer.length;
  matches = [...exact, ...longer.slice(0, MOST_MATCHES).map(wordMatch)];
  byId("found").textContent = typed
    ? firstOf(matches.length, total, "match", "matches")
    : "Examples, with their counts";
  refill(byId("matches"), matches.map(option));
}

function markChosen(kind, text) {
  const list = byId("matches");
  chosen = matches.findIndex((match) => match.kind === kind && match.text === text);
  Array.from(list.children).forEach((item, n) => item.setAttribute("aria-selected", n === chosen));
  const item = list.children[chosen];
  if (!item) return query.removeAttribute("aria-activedescendant");
  query.setAttribute("aria-activedescendant", item.id);
  list.scrollTop = Math.min(
    item.offsetTop,
    Math.max(list.scrollTop, item.offsetTop + item.offsetHeight - list.clientHeight),
  );
}

const lackNotice = (kind, text) =>
  html(
    "p",
    { class: "notice", role: "status" },
    html("bdi", {}, text),
    ` is not a ${kind} ${data.complete ? "of the corpus" : "on this page"}. `,
    html("code", {}, "linguistica-py explain MODEL WORD"),
    " analyzes any word, seen or not.",
  );

/** Draw an entry, and beside it the matches of what was `typed` to find it. An address may be in any spelling. */
function showEntry(kind, asked, typed) {
  const exact = entryOf(kind, asked);
  const { text, rows } = exact.rows.length ? exact : entryOf(kind, normalized(asked));
  if (query.value.trim() !== (typed ?? text)) query.value = typed ?? text;
  listMatches(typed ?? text, typed === undefined ? text : undefined);
  markChosen(kind, text);
  const draw = { word: () => wordEntry(rows[0]), lexeme: lexemeEntry, root: rootEntry }[kind];
  const isOnlyPart = kind !== "word" && typed && normalized(typed) === text && !rowsByWord.has(text);
  refill(
    byId("entry"),
    !rows.length && [heading("h2", html("bdi", {}, text)), lackNotice(kind, text)],
    rows.length > 0 && [
      isOnlyPart && lackNotice("word", text),
      draw?.(text, rows) ?? partEntry(kind, text, rows),
    ],
  );
}

/** Go to a match, and keep the search that found it. */
function openMatch({ kind, text }, how) {
  go(address(kind, text), { typed: query.value.trim() }, how);
}

/** Typing on makes no new entry of the history. Beginning to erase does, so Back finds the word that was there. */
function search() {
  const text = query.value.trim();
  const erasing = Boolean(typing) && !text.startsWith(typing.text);
  const replace = Boolean(typing) && (!erasing || typing.erasing);
  const match = text ? find(text).exact[0] : wordMatch(rowOf(data.words.examples[0]));
  openMatch(match ?? { kind: "word", text: normalized(text) }, { replace, stay: true });
  typing = { text, erasing };
}

query.addEventListener("input", search);
query.addEventListener("keydown", (event) => {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (event.isComposing) return;
  if (step && matches.length) {
    event.preventDefault();
    const next = chosen < 0 ? (step > 0 ? 0 : -1) : (chosen + step) % matches.length;
    openMatch(matches.at(next), { replace: Boolean(typing), stay: true });
    typing = { text: query.value.trim(), erasing: false };
  } else if (event.key === "Enter") {
    typing = undefined;
    reveal(byId("entry"));
  }
});
