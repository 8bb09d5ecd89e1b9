// The search box and its list of matches.

const MOST_MATCHES = 60;
const query = byId("query");
let matches = [];
let chosen = 0;

/** Exact matches first, then the words that begin with the text, then those that hold it, commonest first. */
function find(typed) {
  const text = rowsOf.word().has(typed.trim()) ? typed.trim() : normalized(typed);
  const exact = (kind, spelled) => (spelled && rowsOf[kind]().has(spelled) ? [{ kind, text: spelled }] : []);
  const whole = ["word", "stem", "prefix", "suffix", "morph"].flatMap((kind) => exact(kind, text));
  // Any word may be asked for, but a rare word yields to a common affix: "ing" is first of all a suffix.
  const tokens = ({ kind }) => rowsOf[kind]().get(text).reduce((sum, row) => sum + column.count[row], 0);
  const affixes = whole.filter(({ kind }) => kind === "prefix" || kind === "suffix");
  const leading = affixes.filter((affix) => whole[0].kind !== "word" || tokens(affix) > 10 * tokens(whole[0]));
  const found = [
    ...new Set([...leading.sort((a, b) => tokens(b) - tokens(a)), ...whole]),
    ...(text.startsWith("-") ? exact("suffix", normalized(typed.trim().slice(1))) : []),
    ...(typed.trim().endsWith("-") ? exact("prefix", normalized(typed.trim().slice(0, -1))) : []),
  ];
  const holding = byFrequency.filter((row) => words[row].includes(text) && words[row] !== text);
  const rows = [
    ...holding.filter((row) => words[row].startsWith(text)),
    ...holding.filter((row) => !words[row].startsWith(text)),
  ];
  return { total: found.length + rows.length, found: [...found, ...rows.slice(0, MOST_MATCHES).map(wordMatch)] };
}

const wordMatch = (row) => ({ kind: "word", text: words[row] });

/** Whether the evidence leaves little doubt at any gap of the word. */
const isClear = (row) => positionsOf(row).every(({ cut, shared }) => (cut ? shared > 0.75 : shared < 0.3));

/** What is listed before any search: common words of several morphs, no two with the same stem or affixes. */
function examples() {
  const [seen, rows] = [new Set(), []];
  for (const row of byFrequency) {
    if (column.stemLength[row] < 3 || spaced[row].split(" ").length < 3) continue;
    const keys = [stemOf(row), `${prefixOf(row)} ${suffixOf(row)}`];
    if (keys[1] === " " || keys.some((key) => seen.has(key)) || !isClear(row)) continue;
    for (const key of keys) seen.add(key);
    if (rows.push(row) === MOST_MATCHES / 2) break;
  }
  return (rows.length > 4 ? rows : byFrequency.slice(0, MOST_MATCHES)).map(wordMatch);
}

function option({ kind, text }, n) {
  const rows = rowsOf[kind]().get(text);
  return html(
    "li",
    { role: "option", id: `match-${n}`, dir: data.direction, click: () => choose(n) },
    kind === "word" ? pieces(morphsOf(rows[0])) : html("bdi", { class: kind }, text),
    html("bdi", { class: "note" }, kind === "word" ? number(column.count[rows[0]]) : `${kind} of ${counted(rows.length, "word")}`),
  );
}

function choose(n) {
  const list = byId("matches");
  chosen = n;
  Array.from(list.children).forEach((item, i) => item.setAttribute("aria-selected", i === n));
  if (n < 0) return query.removeAttribute("aria-activedescendant");
  const item = list.children[n];
  query.setAttribute("aria-activedescendant", item.id);
  list.scrollTop = Math.min(item.offsetTop, Math.max(list.scrollTop, item.offsetTop + item.offsetHeight - list.clientHeight));
  showEntry(matches[n].kind, matches[n].text);
}

function listMatches() {
  const asked = query.value.trim() && find(query.value);
  matches = asked ? asked.found : examples();
  byId("found").textContent = asked
    ? counted(asked.total, "match", "matches") + (asked.total > matches.length ? `, the first ${matches.length} shown` : "")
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
  listMatches();
  const n = matches.findIndex((match) => match.kind === kind && match.text === text);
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
