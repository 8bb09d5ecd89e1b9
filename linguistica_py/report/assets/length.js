// The description length after each step: as bars with the savings, and term by term.

const { terms, steps } = data.length;
const termName = (term) => term.replaceAll("_", " ");

/** Ties the bits of the things on a page to those of the steps that found them. */
function savingNote(thing, ...names) {
  const own = steps.filter((step) => names.includes(step.name));
  return html(
    "p",
    { class: "note saving" },
    "In the ",
    html("a", { href: "#length" }, "description length"),
    own.map(({ name, saved }) => `, the step “${name}” saves ${signed(saved)} bits`),
    `. The figure of one ${thing} is what it saves beside the others, so these need not add up to that.`,
  );
}

function startLength() {
  const longest = Math.max(...steps.map((step) => step.total)) || 1;
  const colour = (n) => `--term:${terms[n] === "corpus" ? "var(--wire)" : `var(--term-${n % 10})`}`;
  const key = (term, n) =>
    html("li", {}, html("span", { class: "swatch", style: colour(n) }), termName(term));
  const stretch = (bits, n) =>
    bits > 0 &&
    html("span", {
      role: "img",
      style: `${colour(n)};width:${(100 * bits) / longest}%`,
      title: `${termName(terms[n])}: ${counted(Math.round(bits), "bit")}`,
    });
  const table = (id, columns, cells) => {
    const row = (step) => html("tr", {}, html("th", { scope: "row" }, step.name), cells(step));
    const head = headings("Step", ...columns);
    return scroller(
      html("table", { id, class: "listing", dir: "ltr" }, head, html("tbody", {}, steps.map(row))),
      "ltr",
    );
  };
  const numeric = (name) => [name, "number"];
  filled(byId("length-page"), {}, [
    card(
      html("ul", { class: "legend wide" }, terms.map(key)),
      table(
        "chart",
        [["Terms", "wide bars-column"], numeric("Total bits"), numeric("Bits saved")],
        (step) => [
          html("td", { class: "wide" }, html("div", { class: "bar" }, step.bits.map(stretch))),
          numberCell(step.total),
          numberCell(step.saved, "saved"),
        ],
      ),
    ),
    card(
      heading("h2", "Term by term"),
      table("terms", [...terms.map(termName), "total"].map(numeric), (step) =>
        [...step.bits, step.total].map((bits) => numberCell(bits)),
      ),
    ),
  ]);
}
