"use strict";
// The page reads well without this. It adds the search and the sorting of tables.

const items = [...document.querySelectorAll("[data-genes]")].map((element) => ({
  element,
  genes: element.dataset.genes.toLowerCase().split("\t"),
}));
const folds = [...document.querySelectorAll(".region, .more, .failed-test")].map((element) => ({ element, open: element.open }));
const search = document.getElementById("search");

function filter() {
  const wanted = search.value.trim().toLowerCase();
  document.body.classList.toggle("searching", Boolean(wanted));
  // MYC should not bring up MYCN as well, so a part of a name counts only if no name matches whole.
  const whole = items.some(({ genes }) => genes.includes(wanted));
  for (const { element, genes } of items) {
    element.hidden = !genes.some((gene) => (whole ? gene === wanted : gene.includes(wanted)));
  }
  for (const { element, open } of folds) {
    const hasMatch = !element.matches(".failed-test") || element.querySelector("[data-genes]:not([hidden])");
    element.open = wanted && hasMatch ? true : open;
    if (element.matches(".more")) {
      element.hidden = !element.querySelector(".family:not([hidden])");
      element.firstElementChild.hidden = Boolean(wanted);
    }
  }
  const counts = [[".region", "region"], ["tr", "table row"]]
    .map(([selector, noun]) => [items.filter(({ element }) => !element.hidden && element.matches(selector)).length, noun])
    .filter(([count]) => count)
    .map(([count, noun]) => `${count} ${noun}${count === 1 ? "" : "s"}`);
  document.getElementById("found").textContent = wanted ? counts.join(", ") || "not on this page" : "";
}

function sortBy(heading) {
  const body = heading.closest("table").tBodies[0];
  const numeric = heading.matches(".n");
  const was = heading.getAttribute("aria-sort");
  const descending = was ? was === "ascending" : numeric;
  const value = (row) => row.cells[heading.cellIndex].textContent.replace(numeric ? /,/g : /[▲▼○■△▽◇] /g, "").trim();
  const number = (row) => parseFloat(value(row)) || 0;
  const collator = new Intl.Collator(undefined, { numeric: true });
  const compare = numeric ? (a, b) => number(a) - number(b) : (a, b) => collator.compare(value(a), value(b));
  body.append(...[...body.rows].sort((a, b) => (descending ? compare(b, a) : compare(a, b))));
  for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", descending ? "descending" : "ascending");
}

search.addEventListener("input", filter);
document.getElementById("finder").hidden = false;
for (const heading of document.querySelectorAll("th")) {
  const button = document.createElement("button");
  button.title = "Sort by this column";
  button.append(...heading.childNodes);
  heading.append(button);
  heading.addEventListener("click", () => sortBy(heading));
}
