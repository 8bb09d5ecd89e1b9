// The lattice of one side's largest signatures: a row for each number of affixes, and a line to each subset.

const LATTICE = { rows: 6, nodes: 26, candidates: 150, gap: 22, height: 42, pitch: 96 };

const contains = (larger, smaller) =>
  larger.size > smaller.size && smaller.affixes.every((affix) => larger.affixes.includes(affix));

function latticeNode(signature, room) {
  const names = signature.affixes.map((affix) => shortened(nameOf(signature.side, affix), 12));
  // Each affix is isolated, so that NULL and digits keep their places among right-to-left letters.
  const label = (shown) =>
    (data.direction === "rtl" ? "\u200f" : "\u200e") +
    [
      ...names.slice(0, shown).map((name) => `\u2068${name}\u2069`),
      ...(shown < names.length ? ["…"] : []),
    ].join(".");
  let shown = Math.min(names.length, 8);
  while (shown > 1 && textWidth(label(shown)) > room) shown--;
  return { ...signature, label: label(shown), width: Math.max(textWidth(label(shown)) + 18, 72) };
}

/** Rows of nodes, largest sets first: those with the most stems that fit and have a subset or superset. */
function latticeRows(side, width) {
  const largest = signatures
    .filter((signature) => signature.side === side)
    .sort((a, b) => b.stemCount - a.stemCount || a.rank - b.rank)
    .slice(0, LATTICE.candidates)
    .map((signature) => latticeNode(signature, Math.min(width - 30, 260)));
  const [rows, placed] = [new Map(), []];
  const related = (node, others) => others.some((other) => contains(node, other) || contains(other, node));
  const fits = (node) =>
    rows.has(node.size)
      ? [...rows.get(node.size), node].reduce((sum, one) => sum + one.width + LATTICE.gap, 0) <= width
      : rows.size < LATTICE.rows;
  while (placed.length < LATTICE.nodes) {
    const open = largest.filter((node) => !placed.includes(node) && fits(node));
    const next = open.find((node) => related(node, placed)) ?? (placed.length < 8 && open[0]);
    if (!next) break;
    placed.push(next);
    rows.set(next.size, [...(rows.get(next.size) ?? []), next]);
  }
  return [...rows.values()].sort((a, b) => b[0].size - a[0].size);
}

/** Sweep up and down, ordering each row by the mean place of its nodes' neighbours, so that few lines cross. */
function arrange(rows, edges, width) {
  const spread = (row) => {
    const free = width - row.reduce((sum, node) => sum + node.width, 0);
    const gap = Math.min(free / row.length, 90);
    let x = (free - gap * (row.length - 1)) / 2;
    for (const node of row) [node.x, x] = [x + node.width / 2, x + node.width + gap];
  };
  rows.forEach(spread);
  for (let sweep = 0; sweep < 8; sweep++) {
    for (const row of sweep % 2 ? rows : [...rows].reverse()) {
      for (const node of row) {
        const neighbours = edges.filter((edge) => edge.includes(node)).map(([a, b]) => (a === node ? b : a));
        node.pull = neighbours.reduce((sum, other) => sum + other.x, 0) / neighbours.length || node.x;
      }
      spread(row.sort((a, b) => a.pull - b.pull));
    }
  }
  rows.forEach((row, n) => row.forEach((node) => (node.y = LATTICE.height / 2 + 2 + n * LATTICE.pitch)));
}

function lattice(side, width) {
  const rows = latticeRows(side, width);
  const nodes = rows.flat();
  const covers = (a, b) => contains(a, b) && !nodes.some((c) => contains(a, c) && contains(c, b));
  const edges = nodes.flatMap((a) => nodes.filter((b) => covers(a, b)).map((b) => [a, b]));
  arrange(rows, edges, width);
  const half = LATTICE.height / 2;
  const lines = edges.map(([a, b]) =>
    svg("path", { class: "arc", d: `M${a.x} ${a.y + half}L${b.x} ${b.y - half}` }),
  );
  const light = (centre) => {
    const near = (node) => !centre || node === centre || contains(node, centre) || contains(centre, node);
    boxes.forEach((box, n) => box.classList.toggle("dim", !near(nodes[n])));
    lines.forEach((line, n) => line.classList.toggle("dim", !edges[n].every(near)));
  };
  const most = Math.max(...nodes.map((node) => node.stemCount));
  const boxes = nodes.map((node) => {
    const [on, off] = [() => light(node), () => light()];
    const style = `--share:${Math.sqrt(node.stemCount / most)}`;
    return svg(
      "a",
      {
        class: `label node ${side}`,
        href: address("signature", node.rank),
        style,
        pointerenter: on,
        pointerleave: off,
        focus: on,
        blur: off,
      },
      svg("rect", {
        x: node.x - node.width / 2,
        y: node.y - half,
        width: node.width,
        height: 2 * half,
        rx: 8,
      }),
      caption(node.x, node.y - 8, node.label),
      caption(node.x, node.y + 10, counted(node.stemCount, "stem"), "count"),
    );
  });
  return picture(width, nodes.at(-1).y + half + 2, `The lattice of ${side} signatures`, lines, boxes);
}

function startLattice() {
  const [frame, choice] = [byId("lattice-picture"), byId("lattice-side")];
  const saved = (side) => signatures.reduce((sum, one) => sum + (one.side === side ? one.bits : 0), 0);
  for (const option of choice.options) option.disabled = !signatures.some((one) => one.side === option.value);
  choice.value = choice.options[1].disabled || saved("prefix") > saved("suffix") ? "prefix" : "suffix";
  let width;
  const draw = () => refill(frame, lattice(choice.value, (width = frame.clientWidth || width)));
  choice.addEventListener("input", draw);
  new ResizeObserver(() => {
    if (frame.clientWidth && frame.clientWidth !== width) requestAnimationFrame(draw);
  }).observe(frame);
  draw();
}
