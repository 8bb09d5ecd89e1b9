// The table of signatures: sorting and filtering. And the page of one.

const FIRST_SIGNATURES = 30;
const order = { key: "bits", sign: -1 };

function signaturePage(signature) {
  const { side, affixes, stems, stemCount, tokens, bits } = signature;
  const affixLink = (affix) => (affix ? link(side, affix, nameOf(side, affix)) : affixChip(side, affix));
  const held = stems.length < stemCount ? `, of which this page holds ${number(stems.length)}` : "";
  return [
    heading(
      "h1",
      affixChips(side, affixes, 8),
      `${side} signature · ${counted(tokens, "token")} · saves ${signed(bits)} bits`,
    ),
    paddedCard(
      scroller(signatureAutomaton(signature)),
      titled(counted(affixes.length, side, `${side}es`), cloud(affixes, affixLink, 60)),
      titled(
        counted(stemCount, "stem") + held,
        cloud(stems, (stem) => link("stem", stem), 60),
      ),
    ),
  ];
}

function signatureRow({ rank, side, affixes, stems, stemCount, tokens, bits }) {
  const name = [html("span", { class: `side note ${side}` }, side), affixChips(side, affixes, 6)];
  const examples = stems.slice(0, 4).map((stem) => html("bdi", { class: "stem" }, stem));
  return html(
    "tr",
    {},
    html("th", { scope: "row" }, html("a", { href: address("signature", rank), class: "opener" }, name)),
    html("td", { class: "wide" }, html("div", { class: "cloud" }, examples)),
    numberCell(affixes.length, "wide"),
    numberCell(stemCount),
    numberCell(tokens, "wide"),
    numberCell(bits, "saved"),
  );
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

function listSignatures() {
  const [table, kept] = [byId("signature-table"), keptSignatures()];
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
