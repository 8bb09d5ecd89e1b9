// Processes at work, and a word as made from its root. These are twins of words/process.py and of
// grammar/{roots,notation}.py: writing out every word there would cost more than the rest of the report.
// A test holds them to what `Morphology.explain` says.

const levels = data.levels;
const isLiteral = (part) => typeof part === "string";
const literals = (shape) => shape.filter(isLiteral).join("");
const escaped = (text) => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");

/** A stretch is `[name, letters, least, most]`. `spans` finds each in a base, by its name. */
function processOf([kind, name, base, form]) {
  const seen = new Set();
  const source = base.map((part) => {
    if (isLiteral(part)) return escaped(part);
    const [group, letters, least, most] = part;
    if (seen.has(group)) return `\\k<${group}>`;
    seen.add(group);
    const longestFirst = [...letters].sort((a, b) => lengthOf(b) - lengthOf(a));
    return `(?<${group}>(?:${longestFirst.map(escaped).join("|") || "."}){${least},${most ?? ""}}?)`;
  });
  const pattern = new RegExp(`^${source.join("")}$`, "dsu");
  const spans = (text) => {
    const found = pattern.exec(text);
    return found && (found.indices.groups ?? {});
  };
  const apply = (text) => {
    const at = spans(text);
    return at && form.map((part) => (isLiteral(part) ? part : text.slice(...at[part[0]]))).join("");
  };
  return { kind, name, base, form, spans, apply };
}

/** A function of no arguments that does its work once. */
function once(make) {
  let made;
  return () => (made ??= make());
}

const rowsByWord = once(() => new Map(words.map((word, row) => [word, row])));
const rootProcesses = once(() => levels.roots.processes.map(processOf));
const recorded = once(() => levels.roots.records.map(([process]) => processOf(process)));
const addsSomething = ({ left, processes, right }) => left || processes.length || right;

/** From the root outwards, each base with its affixes and processes. A model of format 2 has them by word. */
function stepsOf(row) {
  const { byWord, steps } = levels.roots;
  const own = byWord ? row : column.lexeme[row];
  const made = steps[own].map(([left, base, used, right]) => ({
    left,
    base,
    processes: used.map((n) => rootProcesses()[n]),
    right,
  }));
  const { prefix, processes, suffix, edit } = byWord ? { prefix: [], processes: [], suffix: [] } : shapeOf(row);
  const last = {
    left: prefix.join(""),
    base: byWord ? words[row] : lexemeBases()[own],
    processes: [edit, ...processes].flatMap((n) => cellProcesses()[n] ?? []),
    right: suffix.join(""),
  };
  return addsSomething(last) || !made.length ? [...made, last] : made;
}

const roots = once(() => words.map((_, row) => stepsOf(row)[0].base));

function pairAround(steps) {
  if (steps.slice(1).some((step) => step.processes.length)) return undefined;
  const left = steps.reduce((inner, step) => step.left + inner, "");
  const right = steps.map((step) => step.right).join("");
  return recorded()
    .filter(({ kind, base }) => kind === "pattern" && base.length === 1)
    .sort((a, b) => lengthOf(literals(b.form)) - lengthOf(literals(a.form)))
    .find(({ form }) => left.endsWith(form[0]) && right.startsWith(form.at(-1)));
}

// A letter is one UTF-16 unit here, since a match's indices count those.
const lettersOf = (text, role, step = 0, process = null) =>
  text.split("").map((unit) => ({ text: unit, written: unit, role, step, process }));
const textOf = (letters, field = "text") => letters.map((letter) => letter[field]).join("");

/** The letters of a text that is written as a whole. */
const rewritten = (text, written, like) => [
  { ...like, text: text.slice(0, 1), written },
  ...lettersOf(text.slice(1)).map((letter) => ({ ...like, text: letter.text, written: "" })),
];

function applied(process, letters) {
  const spans = process.spans(textOf(letters));
  if (!spans) return letters;
  if (process.kind === "pattern") {
    const written = `√${textOf(letters, "written")}(${process.name})`;
    return rewritten(process.apply(textOf(letters)), written, lettersOf(" ", "root")[0]);
  }
  const places = [0, ...letters.flatMap(({ text }, at) => (text ? at : [])).slice(1), letters.length];
  const held = ([name]) => letters.slice(...spans[name].map((at) => places[at]));
  const added = (part) => (isLiteral(part) ? part : textOf(held(part)));
  const standsAt = (part) =>
    process.form.flatMap((one, at) => (!isLiteral(one) && one[0] === part[0] ? at : []));
  const isTwice = (part) => !isLiteral(part) && standsAt(part).length > 1;
  const made = [];
  if (process.kind === "change") {
    // Before each kept stretch, and after the last, the form may have other letters than the base.
    const kept = process.base.filter((part) => !isLiteral(part));
    const between = (shape) =>
      shape.reduce(
        (found, part, at) =>
          isLiteral(part) || shape.findIndex((one) => !isLiteral(one) && one[0] === part[0]) < at
            ? [...found.slice(0, -1), found.at(-1) + added(part)]
            : [...found, ""],
        [""],
      );
    const news = between(process.form);
    let at = 0;
    between(process.base).forEach((old, n) => {
      const [now, next] = [news[n], kept[n] ? held(kept[n]) : []];
      const written = old && now ? `(${old}→${now})` : old ? `(${old})` : `(+${now})`;
      const like = letters[Math.min(at, letters.length - 1)];
      made.push(...(old === now ? lettersOf(old, like.role, like.step, like.process) : rewritten(now, written, like)));
      made.push(...next);
      at += old.length + next.length;
    });
    return made;
  }
  process.form.forEach((part, at) => {
    // Of a stretch that stands twice, the outer one is the copy.
    if (!isLiteral(part) && standsAt(part).at(isTwice(process.form[0]) ? -1 : 0) === at) made.push(...held(part));
    else made.push(...lettersOf(added(part), process.kind === "infix" ? "infix" : "copy", 0, process));
  });
  return made;
}

/** With the marks of the Leipzig glossing rules, as in `s<um>u~sulat`. */
function madeOf(row) {
  const steps = stepsOf(row);
  let letters = lettersOf(steps[0].base, "root");
  steps.forEach(({ left, processes, right }, n) => {
    for (const process of processes) letters = applied(process, letters);
    letters = [...lettersOf(left, "prefix", n), ...letters, ...lettersOf(right, "suffix", n)];
  });
  const where = (...roles) => letters.flatMap(({ role }, at) => (roles.includes(role) ? at : []));
  const marks = Array(letters.length + 1).fill("");
  where("root", "copy", "prefix", "suffix").forEach((at, n, outside) => {
    const [one, other] = [letters[outside[n - 1] ?? at], letters[at]];
    if (["role", "step", "process"].some((field) => one[field] !== other[field]))
      marks[at] = [one, other].every(({ role }) => role === "root" || role === "copy") ? "~" : "-";
  });
  for (let at = 1; at < letters.length; at++) {
    const [was, is] = [at - 1, at].map((n) => letters[n].role === "infix");
    if (was !== is) marks[at] = was ? `>${marks[at]}` : "<";
  }
  const pair = pairAround(steps);
  if (pair) {
    const core = where("root", "copy", "infix");
    const [first, after] = [core[0], core.at(-1) + 1];
    const [begin, end] = [first - pair.form[0].length, after + pair.form.at(-1).length];
    marks.fill("", begin, first).fill("", after, end);
    Object.assign(marks, { [begin]: begin ? "-" : "", [end]: end < letters.length ? "-" : "" });
    Object.assign(marks, { [first]: ">", [after]: "<" });
  }
  // A mark stands in for a hyphen of the word's own.
  const shown = ({ written }, at) =>
    marks[at] + (data.text.hyphens.includes(written) && (marks[at] || marks[at + 1]) ? "" : written);
  return letters.map(shown).join("");
}

/** The names of those that make the word from its root, and then of the edit of its lexeme's base. */
function processNamesOf(row) {
  const steps = stepsOf(row);
  const used = steps
    .flatMap((step) => step.processes)
    .filter(({ name }) => recorded().some((process) => process.name === name));
  const all = [...used, pairAround(steps), cellProcesses()[shapeOf(row).edit]];
  return [...new Set(all.flatMap((process) => process?.name ?? []))];
}
