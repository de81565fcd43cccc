const box = document.getElementById("search");
const count = document.getElementById("found");
const searchable = {{ searchable | default(none) | tojson }};
const MOST_OFFERED = 30;

function element(tag, text = "", style = "") {
  const made = document.createElement(tag);
  made.textContent = text;
  made.className = style;
  return made;
}

function cellsOf(row) {
  return searchable.rows[row].map((cell) => searchable.cells[cell]);
}

function tableOf([titles, ...rows]) {
  const table = element("table");
  table.style.tableLayout = "auto";
  table.createTHead().insertRow().append(...cellsOf(titles).map(([text]) => element("th", text)));
  const body = table.createTBody();
  for (const row of rows) {
    body.insertRow().append(...cellsOf(row).map(([text, style, link, span]) => {
      const cell = element("td", link ? "" : text, style);
      cell.colSpan = span;
      if (link) cell.appendChild(element("a", text)).href = `#${link}`;
      return cell;
    }));
  }
  return table;
}

function summaryOf(card) {
  const [title, verdict, details, reservations, ...notes] = cellsOf(card.text).map(([text]) => text);
  const banner = element("div", "", `verdict ${card.tone}`);
  banner.append(element("b", verdict), ` ${details}`);
  const tables = element("div", "", "beside");
  for (const rows of card.tables.filter((rows) => rows.length > 1)) {
    tables.appendChild(element("div")).append(tableOf(rows));
  }
  const reserved = reservations ? [element("p", reservations, "reserved")] : [];
  return [element("h2", title), banner, ...reserved, tables, ...notes.map((note) => element("p", note))];
}

const panel = element("section");
panel.id = "product";
const names = searchable?.cards.map((card) => [card.id, card.alias].map((name) => name.toLowerCase()));

function showProducts(wanted) {
  const matches = wanted ? searchable.cards.filter((_, at) => names[at].some((name) => name.includes(wanted))) : [];
  const exact = matches.find((card) => card.id === box.value.trim())
    ?? matches.find((card) => [card.id, card.alias].some((name) => name.toLowerCase() === wanted));
  const offers = element("div");
  offers.id = "matches";
  for (const card of matches.length > 1 ? matches.slice(0, MOST_OFFERED) : []) {
    offers.appendChild(element("button", card.id)).addEventListener("click", () => {
      box.value = card.id;
      search();
    });
  }
  const chosen = exact ?? (matches.length === 1 ? matches[0] : null);
  panel.replaceChildren(offers, ...(chosen ? summaryOf(chosen) : []));
  for (const section of document.querySelectorAll("body > section:not(#product)")) section.hidden = wanted !== "";
  return matches.length;
}

function showRows(wanted) {
  let shown = 0;
  for (const entry of document.querySelectorAll(".findable")) {
    const text = Array.from(entry.querySelectorAll(".names"), (names) => names.textContent).join("\n");
    entry.hidden = !plain(text).includes(wanted);
    shown += !entry.hidden;
  }
  return shown;
}

function plain(text) {
  return text.replaceAll("\u00a0", " ").toLowerCase();
}

function search() {
  const wanted = box.value.trim().toLowerCase();
  const shown = searchable ? showProducts(wanted) : showRows(wanted);
  document.body.classList.toggle("searching", wanted !== "");
  count.textContent = wanted ? `${shown} found` : "";
  if (wanted) window.scrollTo(0, 0);
}

{% include "shared/tables.js" %}

if (box) {
  document.body.append(panel);
  box.addEventListener("input", search);
  // A link may lead to something that the search hides.
  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[href^='#']");
    const target = link && document.getElementById(link.getAttribute("href").slice(1));
    if (target && !target.getClientRects().length) {
      box.value = "";
      search();
      target.closest("[hidden]")?.removeAttribute("hidden");
    }
  });
}
