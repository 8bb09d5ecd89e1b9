// What the pictures share, and the automaton whose states stand in a row.

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `500 15px ${getComputedStyle(document.body).fontFamily}`;
const textWidth = (text) => ruler.measureText(text).width;

const shortened = (text, most = 24) => (lengthOf(text) > most ? `${piece(text, 0, most - 1)}…` : text);

/** A picture that reads from left to right. For a right-to-left language it is mirrored, but for its text. */
function picture(width, height, label, ...content) {
  const mirror = data.direction === "rtl" ? `matrix(-1 0 0 1 ${width} 0)` : undefined;
  return svg(
    "svg",
    { viewBox: `0 0 ${width} ${height}`, style: `--width:${width}px`, role: "group", "aria-label": label },
    svg("g", { transform: mirror }, content),
  );
}

const caption = (x, y, text, kind) =>
  svg(
    "text",
    { class: kind, transform: `matrix(${data.direction === "rtl" ? -1 : 1} 0 0 1 ${x} ${y})` },
    text,
  );

function state(x, y, final) {
  return [
    svg("circle", { class: "state", cx: x, cy: y, r: 10 }),
    final && svg("circle", { class: "state", cx: x, cy: y, r: 6 }),
  ];
}

const arrowhead = (x, y) => svg("path", { class: "arrowhead", d: `M${x} ${y}l-8 -4v8z` });

/**
 * States in a row, with one arc for each choice between two neighbours.
 * A column is `{ role, choices, left }`: `left` choices are not drawn, and the empty one is NULL. It may have
 * two `titles`, `shares` that set its arcs' weights, and `href`, which gives the address of a choice if it has one.
 */
function automaton(columns, label) {
  const [ROW, BEND, MARGIN] = [29, columns.length > 8 ? 22 : columns.length > 6 ? 30 : 42, 30];
  const top = columns.some((one) => one.titles) ? 44 : 4;
  const tallest = Math.max(...columns.map(({ choices, left }) => choices.length + (left > 0)));
  const middle = top + (tallest * ROW) / 2;
  const [arcs, labels] = [[], []];
  const states = [state(MARGIN, middle)];
  let x = MARGIN;
  columns.forEach(({ role, titles, shares, choices, left, href = (text) => address(role, text) }, n) => {
    const drawn = choices.map((text) => ({
      text,
      name: shortened(nameOf(role, text)),
      style: text ? role : "null",
    }));
    if (left > 0) drawn.push({ name: `${number(left)} more`, style: "rest" });
    const width =
      Math.ceil(Math.max(...drawn.map(({ name, style }) => textWidth(name) * (style === role ? 1 : 0.8)))) +
      20;
    const [from, begin, end, to] = [x + 10, x + 10 + BEND, x + 10 + BEND + width, x + 10 + 2 * BEND + width];
    drawn.forEach(({ text, name, style }, i) => {
      const y = middle + (i - (drawn.length - 1) / 2) * ROW;
      const bend = (x1, y1, x2, y2) =>
        `M${x1} ${y1}C${(x1 + x2) / 2} ${y1} ${(x1 + x2) / 2} ${y2} ${x2} ${y2}`;
      const weight =
        text !== undefined && shares ? `stroke-width:${0.7 + 5 * Math.sqrt(shares[i])}` : undefined;
      arcs.push(
        svg("path", {
          class: "arc",
          style: weight,
          d: bend(from, middle, begin, y) + bend(end, y, to, middle),
        }),
      );
      const box = svg("rect", { x: begin, y: y - 12, width, height: 24, rx: 7 });
      const linked = text && href(text) ? { href: href(text), tabindex: -1 } : {};
      labels.push(
        svg(
          linked.href ? "a" : "g",
          { class: `label ${style}`, ...linked },
          box,
          caption(begin + width / 2, y, name),
        ),
      );
    });
    if (titles)
      labels.push(
        caption(begin + width / 2, 10, titles[0], `title ${role}`),
        caption(begin + width / 2, 26, titles[1], "count"),
      );
    x = to + 18;
    states.push(arrowhead(to + 8, middle), state(x, middle, n === columns.length - 1));
  });
  const start = [svg("path", { class: "arc", d: `M2 ${middle}h12` }), arrowhead(MARGIN - 10, middle)];
  return picture(x + 14, top + tallest * ROW + 4, label, start, arcs, labels, states);
}

/** A column of the first few `choices`, out of `total`. */
function firstFew(role, choices, total = choices.length, most = 7) {
  const shown = total > most + 1 ? choices.slice(0, most) : choices;
  return { role, choices: shown, left: total - shown.length };
}

/** NULL first, then the affixes that the most stems take. */
function commonest(side, affixes) {
  const uses = new Map(affixes.map((affix) => [affix, affix ? 0 : Infinity]));
  for (const signature of signatures.filter((one) => one.side === side)) {
    for (const affix of signature.affixes)
      if (uses.has(affix)) uses.set(affix, uses.get(affix) + signature.stemCount);
  }
  return [...affixes].sort((a, b) => uses.get(b) - uses.get(a));
}

/** The automaton of some stems and the affixes that they take on one side. */
function signatureAutomaton({ side, affixes, stems, stemCount }) {
  const columns = [
    firstFew("stem", stems, stemCount),
    firstFew(side, affixes.length > 8 ? commonest(side, affixes) : affixes),
  ];
  const label = `An automaton of ${counted(stemCount, "stem")} and ${counted(affixes.length, side, `${side}es`)}`;
  return automaton(side === "prefix" ? columns.reverse() : columns, label);
}
