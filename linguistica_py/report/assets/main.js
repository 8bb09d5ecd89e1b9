// Starting the page, and following its links. An entry has an address, so Back works and a link can be kept.

function route() {
  const [, kind, encoded] = /^#(\w+)=(.*)$/.exec(location.hash) ?? [];
  let text = encoded;
  try {
    text = decodeURIComponent(encoded);
  } catch {
    // An address typed with a bare % is taken as it stands.
  }
  if (Object.hasOwn(HAS, kind)) openEntry(kind, text);
  else if (kind === "signature" && signatures[Number(text)]) openSignature(signatures[Number(text)]);
  else if (kind === "paradigm" && data.paradigms[Number(text)]) openParadigm(Number(text));
}

function go(hash) {
  if (new URL(hash, location.href).hash === location.hash) route();
  else location.hash = hash;
}

startCorrecting();
startSearch();
startChart();
section("signatures", signatures.length, startSignatures);
section("lattice", signatures.length, startLattice);
section("slots", data.slots.length > 1, startSlots);
section("paradigms", data.paradigms.length, startParadigms);
section("morphemes", levels?.morphemes.length, () =>
  startListing("morphemes", levels.morphemes, morphemeRow),
);
section("processes", levels?.processTable.length, () =>
  startListing("processes", levels.processTable, processRow),
);
section("rules", data.rules.length, startRules);
startOverview();

addEventListener("hashchange", route);
addEventListener("click", (event) => {
  const target = event.target.closest("a[href*='=']");
  if (!target || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  go(target.getAttribute("href"));
});
addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.ctrlKey || event.metaKey || event.target.matches("[type=search]")) return;
  event.preventDefault();
  query.focus();
  query.select();
});
// The sections have only now got their heights.
if (/^#\w+$/.test(location.hash)) byId(location.hash.slice(1))?.scrollIntoView();
route();
document.body.classList.add("ready");
