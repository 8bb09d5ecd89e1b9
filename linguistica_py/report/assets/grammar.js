// The slots, and the spelling rules of a model that has no processes.

// A slot that is filled in a smaller share of the words is listed under the picture, but not drawn in it.
const LEAST_SLOT_SHARE = 0.01;

const share = (part, whole) => (part < 0.01 * whole ? "under 1%" : `${number((100 * part) / whole)}%`);

const firstOf = (shown, total, one) =>
  shown < total ? `The first ${number(shown)} of ${counted(total, one)}` : counted(total, one);

function slotColumn({ name, role, morphs, counts, size, wordCount }) {
  const column = firstFew(role, morphs, size + morphs.includes(""), 10);
  if (role === "stem") column.choices = column.choices.map((stem) => stem.replaceAll(" ", ""));
  const titles = [name, role === "stem" ? "" : `${share(wordCount, data.wordCount)} of words`];
  return {
    ...column,
    titles,
    kind: role === "stem" ? role : "morph",
    shares: counts.map((n) => n / data.wordCount),
  };
}

function slotRow({ name, role, morphs, counts, size, wordCount, examples }) {
  const morphLink = (morph, n) =>
    html(
      "span",
      { class: "counted" },
      morph
        ? html(
            "a",
            {
              href: address(role === "stem" ? role : "morph", morph.replaceAll(" ", "")),
              class: role,
              dir: "auto",
            },
            morph,
          )
        : affixChip(role, morph),
      html("bdi", { class: "note" }, number(n)),
    );
  const cells = [
    html("td", {}, affixChips(role, morphs, 9)),
    numberCell(size, "wide"),
    numberCell(wordCount),
  ];
  return openingRow(html("span", { class: `slot-name ${role}` }, name), cells, () => [
    titled(
      "Each with the number of its words",
      cloud(
        morphs.map((morph, n) => [morph, counts[n]]),
        (pair) => morphLink(...pair),
        60,
      ),
    ),
    examples.length > 0 &&
      titled(
        "Examples",
        cloud(examples, (example) => html("bdi", {}, example)),
      ),
  ]);
}

function startSlots() {
  const drawn = data.slots.filter((slot) => slot.wordCount >= LEAST_SLOT_SHARE * data.wordCount);
  refill(byId("slot-picture"), scroller(automaton(drawn.map(slotColumn), "The slots of a word, in order")));
  refill(byId("slot-table").tBodies[0], data.slots.map(slotRow));
}

function ruleRow({ name, suffixes, stems, stemCount, wordCount }) {
  const pair = ([base, stem]) =>
    html(
      "span",
      { dir: data.direction },
      link("stem", base),
      data.direction === "rtl" ? " ← " : " → ",
      link("stem", stem),
    );
  const cells = [
    html("td", {}, affixChips("suffix", suffixes, 6)),
    numberCell(stemCount, "wide"),
    numberCell(wordCount),
  ];
  return openingRow(html("bdi", { class: "slot-name", dir: "ltr" }, name), cells, () =>
    titled(firstOf(stems.length, stemCount, "stem"), cloud(stems, pair)),
  );
}

const startRules = () => refill(byId("rule-table").tBodies[0], data.rules.map(ruleRow));
