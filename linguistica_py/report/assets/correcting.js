// Correcting cuts: a word whose gaps are buttons, and the lists of such words.

const suggested = new Set(data.words.suggested);
const listedOthers = new Set();
const redrawing = new WeakMap();

const cutsOf = (answer) => new Set(runningSums(answer.split(" ").map(lengthOf)).slice(1, -1));

/** The word's letters with a button in each gap, and a box that says whether it is answered. */
function corrector(row) {
  const word = words[row];
  const units = unitsOf(row, new Set());
  const cuts = () => cutsOf(answers.get(word) ?? spaced[row]);
  const spelled = (at) => units.map(({ text, offset }) => (at.has(offset) ? ` ${text}` : text)).join("");
  const answer = (value) => {
    setAnswer(word, value);
    showAnswers();
  };
  const gaps = units.slice(1).map(({ text, offset }, n) => {
    const toggle = () => {
      const at = cuts();
      if (!at.delete(offset)) at.add(offset);
      answer(spelled(at));
    };
    // Tab stops once in a word, at the gap that was last used.
    const focus = () => gaps.forEach((gap, i) => (gap.tabIndex = i === n ? 0 : -1));
    const label = `Cut between ${units[n].text} and ${text}`;
    return html("button", { class: "gap", tabindex: n ? -1 : 0, "aria-label": label, click: toggle, focus });
  });
  const box = html("input", {
    type: "checkbox",
    change: () => answer(box.checked ? spelled(cuts()) : undefined),
  });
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
      Delete: () => answer(undefined),
      Backspace: () => answer(undefined),
      Enter: () => {
        answer(spelled(cuts()));
        if (element.nextElementSibling) enter(element.nextElementSibling);
        else if (element.closest("#corrections")) byId("download").focus();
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
  const redraw = () => {
    const at = cuts();
    gaps.forEach((gap, n) => gap.setAttribute("aria-pressed", at.has(units[n + 1].offset)));
    box.checked = answers.has(word);
    verdict.textContent = !box.checked ? "unchecked" : spelled(at) === spaced[row] ? "right" : "corrected";
    const morphs = spelled(at).split(" ");
    refill(result, pieces(morphs.map((text) => ({ text }))));
  };
  redrawing.set(element, redraw);
  redraw();
  return element;
}

/** Bring every corrector up to date. A word stays listed when its answer is taken back. */
function showAnswers() {
  for (const element of document.querySelectorAll(".corrector")) redrawing.get(element)();
  const fresh = new Set(
    [...answers.keys()].filter((word) => !suggested.has(word) && !listedOthers.has(word)),
  );
  for (const word of fresh) listedOthers.add(word);
  if (fresh.size) {
    const list = byId("other-words");
    const rows = byFrequency.filter((row) => listedOthers.has(words[row]));
    list.replaceChildren();
    refill(byId("more-other-words"), inBatches(list, rows, corrector, 30));
    list.parentNode.hidden = false;
  }
  byId("answered").textContent = `${counted(answers.size, "word")} answered`;
  byId("download").disabled = !answers.size;
  byId("unsaved").hidden = saving.works;
}

function startCorrecting() {
  const reload = () => {
    loadAnswers();
    showAnswers();
  };
  reload();
  refill(byId("suggested-words"), data.words.suggested.map(rowOf).map(corrector));
  // As many columns as leave each word on one line.
  const room = (word) => textWidth(word) * (CONNECTED.test(word) ? 2.8 : 1.35) + 8 * lengthOf(word) + 110;
  byId("corrections").style.setProperty("--wide", `${Math.max(0, ...data.words.suggested.map(room))}px`);
  byId("suggested-words").parentNode.hidden = !suggested.size;
  byId("download").addEventListener("click", downloadAnswers);
  addEventListener("storage", reload);
}
