// Sorting and filtering. An entry is a row, or a body of rows that belong together.
const FEWEST_TO_FILTER = 6;
const MOST_SHOWN = 500;
const collator = new Intl.Collator("en", { numeric: true });

function textAt(entry, column) {
  let at = 0;
  for (const cell of (entry.rows?.[0] ?? entry).cells) {
    at += cell.colSpan;
    if (at > column) return cell.textContent.replace(/(?<=\d),(?=\d{3})/g, "").trim();
  }
  return "";
}

function compare(ours, theirs) {
  const difference = parseFloat(ours.replace("−", "-")) - parseFloat(theirs.replace("−", "-"));
  return difference || collator.compare(ours, theirs);
}

function enliven(table) {
  const written = table.tBodies.length > 1 ? [...table.tBodies] : [...(table.tBodies[0]?.rows ?? [])];
  if (written.length < 2) return;
  const parent = written[0].parentNode;
  const filter = element("input", "", "filter");
  const more = element("button", "", "more");
  let [ordered, most, texts] = [written, MOST_SHOWN, null];

  function show() {
    const wanted = plain(filter.value.trim());
    if (wanted) texts ??= new Map(written.map((entry) => [entry, plain(entry.textContent)]));
    const isPlain = ordered === written && !wanted;
    let matching = 0;
    for (const entry of ordered) {
      const matches = entry.classList.contains("band") ? isPlain : !wanted || texts.get(entry).includes(wanted);
      entry.hidden = !matches || ++matching > most;
    }
    more.hidden = matching <= most;
    more.textContent = `Show all ${matching} rows`;
  }

  const titles = [...(table.querySelector("tr.titles") ?? table.tHead.rows[0]).cells];
  titles.forEach((title, column) => {
    const button = element("button", title.textContent);
    title.replaceChildren(button);
    button.addEventListener("click", () => {
      const order = { none: "ascending", ascending: "descending", descending: "none" }[title.ariaSort ?? "none"];
      for (const other of titles) other.ariaSort = other === title ? order : "none";
      const keys = new Map(written.map((entry) => [entry, textAt(entry, column)]));
      const sign = order === "ascending" ? 1 : -1;
      ordered = order === "none" ? written : [...written].sort((a, b) => sign * compare(keys.get(a), keys.get(b)));
      // Taken out all at once, since the browser walks the table for each entry that is moved within it.
      parent.replaceChildren(...[...parent.children].filter((child) => !keys.has(child)));
      for (const entry of ordered) parent.append(entry);
      show();
    });
  });
  Object.assign(filter, { type: "search", placeholder: "Filter this table", ariaLabel: "Filter this table" });
  filter.addEventListener("input", show);
  more.addEventListener("click", () => {
    most = Infinity;
    show();
  });
  if (written.length >= FEWEST_TO_FILTER) table.before(filter);
  table.after(more);
  show();
}

document.querySelectorAll("table.sortable").forEach(enliven);
document.body.classList.remove("loading");
