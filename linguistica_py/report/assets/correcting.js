// What corrections are made with: a word whose gaps are buttons, fields for texts and names, and their page.

const cutsOf = (morphs) => new Set(runningSums(morphs.split(" ").map(lengthOf)).slice(1, -1));

/** The word's letters with a button in each gap, and a box that says whether its cuts are an answer. */
function corrector(row) {
  const word = words[row];
  const units = unitsOf(row, new Set());
  const morphs = () => said(word).morphs || spaced[row];
  const tick = (ticked) => answer([word], { morphs: morphs(), unticked: !ticked });
  // The second click of a double click takes back the first, whatever that did.
  const clicked = (change) => (event) =>
    event.detail === 2 && undoable.at(-1)?.on === event.target
      ? undo()
      : (change(), (undoable.at(-1).on = event.target));
  const gaps = units.slice(1).map(({ text, offset }, n) => {
    const toggle = () => {
      const cuts = cutsOf(morphs());
      if (!cuts.delete(offset)) cuts.add(offset);
      const now = units.map((unit) => (cuts.has(unit.offset) ? ` ${unit.text}` : unit.text)).join("");
      answer([word], { morphs: now, unticked: now === spaced[row] && !given.get(word)?.morphs });
    };
    // Tab stops once in a word, at the gap that was last used.
    const focus = () => gaps.forEach((gap, i) => (gap.tabIndex = i === n ? 0 : -1));
    const label = `Cut between ${units[n].text} and ${text}`;
    return html("button", {
      class: "gap",
      tabindex: n ? -1 : 0,
      "aria-label": label,
      click: clicked(toggle),
      focus,
    });
  });
  const box = html("input", { type: "checkbox", change: () => tick(box.checked) });
  const [verdict, result] = [html("bdi", { class: "note" }), html("span", { class: "result" })];
  const direction = directionOf(word);

  function keydown(event) {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const onward = direction === "rtl" ? -1 : 1;
    const along = (step) => gaps[gaps.indexOf(event.target) + step]?.focus();
    const enter = (other) => other?.querySelector(".gap[tabindex='0'], input")?.focus();
    const action = {
      ArrowRight: () => along(onward),
      ArrowLeft: () => along(-onward),
      ArrowDown: () => enter(element.nextElementSibling),
      ArrowUp: () => enter(element.previousElementSibling),
      Delete: () => tick(false),
      Backspace: () => tick(false),
      Enter: () => {
        tick(true);
        if (element.nextElementSibling) enter(element.nextElementSibling);
        else if (element.closest("#corrections-page")) byId("download").focus();
      },
    }[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }

  const element = html(
    "div",
    { class: "corrector", role: "group", "aria-label": `The cuts of ${word}`, dir: data.direction, keydown },
    html(
      "span",
      { class: "spelling", dir: direction },
      units.map(({ text }, n) => [gaps[n - 1], html("bdi", {}, text)]),
    ),
    CONNECTED.test(word) && result,
    html("label", {}, verdict, box),
  );
  return live(element, () => {
    const [cuts, changed] = [cutsOf(morphs()), morphs() !== spaced[row]];
    gaps.forEach((gap, n) => gap.setAttribute("aria-pressed", cuts.has(units[n + 1].offset)));
    box.checked = Boolean(said(word).morphs) && !said(word).unticked;
    verdict.textContent = box.checked
      ? changed
        ? "corrected"
        : "right"
      : changed
        ? "set aside"
        : "unchecked";
    refill(
      result,
      pieces(
        morphs()
          .split(" ")
          .map((text) => ({ text })),
      ),
    );
  });
}

/** A field for one column of `some` words. It holds the `learned` text until they have an answer. */
function field(column, some, learned, label) {
  const input = html("input", {
    class: "field",
    dir: "auto",
    "aria-label": label,
    title: label,
    "data-column": column,
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    input: () => {
      const text = input.value.replace(/\s+/g, " ").trim();
      const isLearned = text === learned && !given.get(some[0])?.[column];
      answer(some, { [column]: isLearned ? "" : text }, input);
    },
    focus: () => input.select(),
    blur: () => redraw(),
  });
  const redraw = () => {
    const text = said(some[0])[column];
    if (document.activeElement !== input) input.value = text || learned;
    input.classList.toggle("answered", Boolean(text));
    input.style.setProperty("--text", `${Math.ceil(textWidth(input.value))}px`);
  };
  return live(input, redraw);
}

/** A field for a word's lemma, and a box that says whether that is an answer. */
function lemmaField(row) {
  const word = words[row];
  const input = field("lemma", [word], views?.lemma[row] ?? "", `The lemma of ${word}`);
  const box = html("input", {
    type: "checkbox",
    "aria-label": `The lemma of ${word} is right`,
    // The second click of a double click would throw away what was typed.
    click: (event) => (event.detail === 2 ? undo() : answer([word], { lemma: box.checked ? input.value : "" })),
  });
  return html(
    "span",
    { class: "lemma" },
    input,
    live(box, () => (box.checked = Boolean(said(word).lemma))),
  );
}

const undoButton = () =>
  live(html("button", { class: "more undo", click: undo }, "Undo"), (button) =>
    button.setAttribute("aria-disabled", !undoable.length),
  );

function wordCorrections(row) {
  const word = words[row];
  const gloss = field(
    "gloss",
    [word],
    views?.glosses[row].replaceAll(" ", "-") ?? "",
    `The gloss of ${word}`,
  );
  gloss.placeholder = "as in walk-PST";
  return [
    facts(
      ["cuts", corrector(row)],
      ["lemma", lemmaField(row)],
      ["gloss", gloss],
    ),
    html(
      "p",
      { class: "parts" },
      undoButton(),
      html("a", { class: "more", href: "#corrections" }, "All corrections"),
    ),
  ];
}

/** The download, as a table. */
function answersTable(rows) {
  const shown = COLUMNS.slice(1).filter((column) => rows.some((row) => row[column]));
  const nothing = Object.fromEntries(COLUMNS.slice(1).map((column) => [column, ""]));
  const line = (row) => {
    const remove = (event) => {
      if (event.detail > 1) return; // the next row has come under the pointer
      answer([row.word], nothing);
      byId("downloading").querySelector(".undo").focus({ preventScroll: true });
    };
    return html(
      "tr",
      {},
      html("th", { scope: "row" }, link("word", row.word)),
      shown.map((column) => html("td", {}, html("bdi", {}, row[column]))),
      html(
        "td",
        {},
        !furtherRows.includes(row) && html("button", { class: "more", click: remove }, "Remove"),
      ),
    );
  };
  return listing(["word", ...shown, "take back"], rows, line, 100);
}

function startCorrections() {
  const { suggested, suggestedLemmas } = data.words;
  const asking = (word) => html("div", { class: "asked" }, link("word", word), lemmaField(rowOf(word)));
  refill(byId("suggested-lemmas"), suggestedLemmas.map(asking));
  byId("suggested-lemmas").parentNode.hidden = !suggestedLemmas.length;
  refill(byId("suggested-words"), suggested.map(rowOf).map(corrector));
  // As many columns as leave each word on one line.
  const room = (word) => textWidth(word) * (CONNECTED.test(word) ? 2.8 : 1.35) + 8 * lengthOf(word) + 130;
  byId("corrections-page").style.setProperty("--wide", `${Math.max(0, ...suggested.map(room))}px`);
  byId("suggested-words").parentNode.hidden = !suggested.length;
  byId("download").addEventListener("click", downloadAnswers);
  byId("downloading").append(undoButton());
  live(byId("answers"), (place) => {
    const rows = answerRows();
    byId("answered").textContent = `${counted(new Set(rows.map((row) => row.word)).size, "word")} answered`;
    byId("download").disabled = !rows.length;
    refill(place, rows.length > 0 && answersTable(rows));
  });
}
