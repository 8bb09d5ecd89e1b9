// The table of signatures: sorting, filtering, and opening a row.

const FIRST_SIGNATURES = 12;
const order = { key: "bits", sign: -1 };

const someWords = (texts, kind) =>
  html(
    "div",
    { class: `clipped ${kind}`, dir: data.direction },
    texts.slice(0, 10).map((text) => [html("bdi", {}, text), " "]),
  );

const sidedName = (side, affixes) => [
  html("span", { class: `side ${side}` }, side),
  " ",
  affixChips(side, affixes, 6),
];

// A narrow screen hides some columns, and an open row must span just those that are left.
const visibleCells = (row) => Array.from(row.cells).filter((cell) => cell.offsetWidth).length;
addEventListener("resize", () => {
  for (const row of document.querySelectorAll(".details"))
    row.cells[0].colSpan = visibleCells(row.previousSibling);
});

/** A row whose first cell is a button, which adds a row of `details()` below it or takes that away. */
function openingRow(name, cells, details) {
  let below;
  const button = html("button", { class: "opener", "aria-expanded": false, dir: data.direction }, name);
  const row = html("tr", { class: "opening" }, html("th", { scope: "row" }, button), cells);
  row.addEventListener("click", () => {
    const opens = button.getAttribute("aria-expanded") === "false";
    button.setAttribute("aria-expanded", opens);
    if (opens)
      row.after(
        (below = html("tr", { class: "details" }, html("td", { colspan: visibleCells(row) }, details()))),
      );
    else below.remove();
  });
  return row;
}

const numberCell = (value, kind = "") =>
  html("td", { class: `number ${kind}` }, html("bdi", {}, number(value)));

function signatureDetails(signature) {
  const { side, affixes, stems, stemCount } = signature;
  const affixLink = (affix) => (affix ? link(side, affix, nameOf(side, affix)) : affixChip(side, affix));
  const held = stems.length < stemCount ? `, of which this page holds ${number(stems.length)}` : "";
  return html(
    "div",
    { class: "opened" },
    scroller(signatureAutomaton(signature)),
    html(
      "div",
      {},
      titled(counted(affixes.length, side, `${side}es`), cloud(affixes, affixLink, 60)),
      titled(
        counted(stemCount, "stem") + held,
        cloud(stems, (stem) => link("stem", stem), 60),
      ),
    ),
  );
}

function signatureRow(signature) {
  const { side, affixes, stems, stemCount, tokens, bits } = signature;
  const saved = numberCell(bits, "saved");
  saved.style.setProperty("--share", Math.max(bits, 0) / Math.max(signatures[0].bits, 1));
  const cells = [
    html("td", { class: "wide" }, someWords(stems, "stem")),
    numberCell(affixes.length, "wide"),
    numberCell(stemCount),
    numberCell(tokens, "wide"),
    saved,
  ];
  return openingRow(sidedName(side, affixes), cells, () => signatureDetails(signature));
}

/** A signature is kept if it has every one of the affixes or stems typed, apart or as in `NULL.ed.ing`. */
function keptSignatures() {
  const holds = ({ affixes, stems }, typed) => {
    const text = normalized(typed);
    return affixes.includes(typed === "NULL" ? "" : text) || stems.includes(text);
  };
  const terms = byId("filter").value.split(/\s+/).filter(Boolean);
  const side = byId("side").value;
  return signatures.filter(
    (signature) =>
      (!side || signature.side === side) &&
      terms.every(
        (term) => holds(signature, term) || term.split(".").every((part) => part && holds(signature, part)),
      ),
  );
}

function listSignatures(kept = keptSignatures()) {
  const table = byId("signature-table");
  kept.sort((a, b) => order.sign * compare(a[order.key], b[order.key]) || a.rank - b.rank);
  for (const button of table.tHead.querySelectorAll("button")) {
    const sorted = button.dataset.sort === order.key;
    button.parentNode.setAttribute(
      "aria-sort",
      !sorted ? "none" : order.sign < 0 ? "descending" : "ascending",
    );
  }
  byId("kept").textContent = counted(kept.length, "signature");
  table.tBodies[0].replaceChildren();
  refill(byId("more-signatures"), inBatches(table.tBodies[0], kept, signatureRow, FIRST_SIGNATURES));
}

/** Follow a link to a signature: show it alone and open, with a way back to the rest. */
function openSignature(signature) {
  byId("filter").value = byId("side").value = "";
  listSignatures([signature]);
  const back = () => {
    listSignatures();
    byId("filter").focus();
  };
  refill(byId("more-signatures"), html("button", { class: "more", click: back }, "Show all signatures"));
  const button = byId("signature-table").querySelector(".opener");
  button.click();
  byId("signatures").scrollIntoView();
  button.focus({ preventScroll: true });
}

function startSignatures() {
  for (const id of ["filter", "side"]) byId(id).addEventListener("input", () => listSignatures());
  for (const button of byId("signature-table").tHead.querySelectorAll("button")) {
    button.addEventListener("click", () => {
      const key = button.dataset.sort;
      Object.assign(order, { key, sign: key === order.key ? -order.sign : key === "name" ? 1 : -1 });
      listSignatures();
    });
  }
  listSignatures();
}
