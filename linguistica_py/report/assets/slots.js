// The slots of the language and of each class, and the words that have a morph in one of them.

// A slot that is filled in a smaller share of the words is listed under the picture, but not drawn in it.
const LEAST_SLOT_SHARE = 0.01;

/** The words that the model keeps for a morph of a slot. One of an earlier release keeps none. */
const slotWords = (slot, morph) => slot.words[slot.morphs.indexOf(morph)] ?? [];
const slotAddress = (slot, morph) =>
  slotWords(slot, morph).length ? address("slot", `${data.slots.indexOf(slot)}:${morph}`) : undefined;

/** For `3:ing`, which is a slot's number and one of its morphs. */
function slotPage(text) {
  const [, place, morph] = /^(\d+):(.*)$/su.exec(text) ?? [];
  const slot = data.slots[place];
  const shown = slot ? slotWords(slot, morph) : [];
  if (!shown.length) return false;
  const total = slot.counts[slot.morphs.indexOf(morph)];
  return [
    heading(
      "h1",
      html("bdi", { class: slot.role }, morph),
      `in the slot ${slot.name}`,
      slot.class && [" of class ", classLink(slot.class)],
    ),
    paddedCard(titled(firstOf(shown.length, total, "word"), cloud(shown, wordLink))),
  ];
}

function slotRow(slot) {
  const { name, role, morphs, counts, size, wordCount } = slot;
  const filler = (morph, n) => {
    const href = slotAddress(slot, morph);
    const shown = href ? html("a", { href, class: role, dir: "auto" }, morph) : affixChip(role, morph);
    return noted("", shown, number(counts[n]));
  };
  return html(
    "tr",
    {},
    html("th", { scope: "row" }, html("bdi", { class: role }, name)),
    html(
      "td",
      {},
      cloud([...morphs.keys()], (n) => filler(morphs[n], n), 10),
    ),
    numberCell(size, "wide"),
    numberCell(wordCount),
  );
}

function slotsCard(slots, title) {
  const all = slots.find((slot) => slot.role === "stem").wordCount;
  const slotColumn = (slot) => ({
    ...firstFew(slot.role, slot.morphs, slot.size + slot.morphs.includes(""), 10),
    titles: [slot.name, slot.role === "stem" ? "" : `${number((100 * slot.wordCount) / all)}% of words`],
    href: (morph) => slotAddress(slot, morph),
    shares: slot.counts.map((n) => n / all),
  });
  const drawn = slots.filter((slot) => slot.wordCount >= LEAST_SLOT_SHARE * all).map(slotColumn);
  const columns = [
    ["Slot", "short"],
    "Morphs, each with its words",
    ["Morphs", "wide number"],
    ["Words", "number"],
  ];
  return card(
    title && heading("h2", title),
    html("div", { class: "padded" }, scroller(automaton(drawn, "The slots of a word, in order"))),
    listing(columns, slots, slotRow),
  );
}

function startSlots() {
  const cards = [...new Set(data.slots.map((slot) => slot.class))].map((name) => {
    const slots = data.slots.filter((slot) => slot.class === name);
    return slots.length > 1 && slotsCard(slots, name ? ["Class ", classLink(name)] : "All words");
  });
  filled(byId("slots-page"), {}, cards);
}
