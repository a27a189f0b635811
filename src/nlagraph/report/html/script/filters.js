// Every page works without this. It adds the filters, and opens what is folded for printing.
"use strict";

const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const filters = document.querySelector("form.filters");

function applyFilters() {
  const words = filters.elements.words.value.toLowerCase().split(/\s+/).filter(Boolean);
  const chosen = all("select", filters).filter((select) => select.value);
  const isFiltered = words.length + chosen.length > 0;
  const terms = [...words.map((word) => `“${word}”`), ...chosen.map((select) => select.selectedOptions[0].text)];
  const items = all("[data-item]");
  const shown = new Set(items.filter((item) => {
    const text = item.textContent.toLowerCase().replaceAll("–", "-");
    return chosen.every((select) => item.dataset[select.name] === select.value) &&
      words.every((word) => text.includes(word.replaceAll("–", "-")));
  }));
  for (const part of all("[data-item], [data-group]")) {
    const holdsShown = all("[data-item]", part).some((item) => shown.has(item));
    part.hidden = isFiltered && !shown.has(part) && !holdsShown;
    if (isFiltered && holdsShown && part.matches("details")) part.open = true;
  }
  filters.elements.status.value = isFiltered ? `Filtered: showing ${shown.size} of ${items.length}, for ${terms.join(", ")}` : "";
  filters.elements.clear.hidden = !isFiltered;
  document.body.classList.toggle("filtered", isFiltered);
}

const isHidden = (hash) => document.getElementById(decodeURIComponent(hash.slice(1)))?.closest("[hidden]");

function clearFilters() {
  filters.reset();
  applyFilters();
}

if (filters) {
  filters.hidden = false;
  filters.addEventListener("input", applyFilters);
  filters.addEventListener("submit", (event) => event.preventDefault());
  filters.elements.clear.addEventListener("click", clearFilters);
  addEventListener("pageshow", applyFilters);
  // A link must be able to reach what a filter hides.
  addEventListener("click", (event) => {
    const href = event.target.closest("a[href]")?.getAttribute("href");
    const target = href && new URL(href, location.href);
    if (target?.pathname === location.pathname && isHidden(target.hash)) clearFilters();
  });
}

addEventListener("beforeprint", () => {
  const folded = all("details.printed:not([open])");
  for (const details of folded) details.open = true;
  addEventListener("afterprint", () => folded.forEach((details) => (details.open = false)), { once: true });
});
