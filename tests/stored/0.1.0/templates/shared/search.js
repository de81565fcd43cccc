const box = document.getElementById("search");
const count = document.getElementById("found");
const entries = Array.from(document.querySelectorAll(".findable"), (element) => ({
  element,
  text: Array.from(element.querySelectorAll(".names"), (names) => names.textContent).join("\n").toLowerCase(),
}));

function search() {
  const wanted = box.value.trim().toLowerCase();
  let shown = 0;
  for (const { element, text } of entries) {
    element.hidden = !text.includes(wanted);
    shown += !element.hidden;
  }
  document.body.classList.toggle("searching", wanted !== "");
  count.textContent = wanted ? `${shown} found` : "";
}

if (box) {
  box.addEventListener("input", search);
  // A link may lead to something that the search hides.
  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[href^='#']");
    const target = link && document.getElementById(link.getAttribute("href").slice(1));
    if (target && !target.getClientRects().length) {
      box.value = "";
      search();
    }
  });
}
