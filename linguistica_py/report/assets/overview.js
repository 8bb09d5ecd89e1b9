// The frame of the page: its figures, its menu, and the chart of the description length.

/** Start the section `id` if there is something to `show` in it, and else take it away. */
function section(id, show, start) {
  if (show) start();
  else byId(id).remove();
}

function startOverview() {
  const figure = ([name, value]) =>
    html("div", {}, html("dt", {}, name), html("dd", { class: ROLE_OF_FIGURE[name] }, value));
  refill(byId("figures"), data.figures.map(figure));
  byId("no-signatures").hidden = signatures.length > 0;
  byId("incomplete").hidden = data.complete;
  const entry = ({ id, ariaLabel }) => html("a", { href: `#${id}` }, ariaLabel);
  filled(document.querySelector("nav"), {}, Array.from(document.querySelectorAll("section"), entry));
}

const ROLE_OF_FIGURE = { prefixes: "prefix", stems: "stem", suffixes: "suffix" };

function startChart() {
  const { parts, steps } = data.length;
  const totals = steps.map(([, total]) => total);
  const longest = Math.max(...totals) || 1;
  const nameOfPart = (part) => part.replaceAll("_", " ");
  const used = parts.filter((_, n) => steps.some(([, , bits]) => bits[n] > 0));
  const key = (part) => html("li", {}, html("span", { class: `swatch part ${part}` }), nameOfPart(part));
  const stretch = (bits, n) =>
    bits > 0 &&
    html("span", {
      class: `part ${parts[n]}`,
      role: "img",
      style: `width:${(100 * bits) / longest}%`,
      title: `${nameOfPart(parts[n])}: ${counted(Math.round(bits), "bit")}`,
    });
  const row = ([name, total, bits], n) =>
    html(
      "li",
      {},
      html("span", { class: "step" }, name),
      html("span", { class: "bar" }, bits.map(stretch)),
      html("span", { class: "total" }, number(total)),
      html("span", { class: "change" }, n > 0 && number(total - totals[n - 1]).replace("-", "−")),
    );
  refill(byId("legend"), used.map(key));
  refill(byId("chart"), steps.map(row));
}
