// Keeps htmx's swaps from disturbing someone who is typing. The page also works without this.
const form = document.getElementById("calculator");
const connection = document.getElementById("connection");
const LINKS = "#nav a, .actions a, .copy";

let edits = 0;
let editsWhenSent = 0;
// Button presses are sent again with each request until a reply to them has been shown.
let presses = [];
let before = null;
let editsShown = 0;
let waitingLink = null;

history.replaceState(history.state, "", form.dataset.link + location.hash);

form.addEventListener("input", (event) => {
  edits += 1;
  presses = presses.filter((press) => !press.startsWith(`set:${event.target.name}:`));
});

form.addEventListener("submit", (event) => {
  if (event.submitter?.name === "do") presses.push(event.submitter.value);
}, { capture: true });

form.addEventListener("htmx:configRequest", (event) => {
  editsWhenSent = edits;
  if (document.querySelector(".tabled[open]")) event.detail.headers["X-Unfolded"] = "true";
  event.detail.formData.delete("do");
  for (const press of presses) event.detail.formData.append("do", press);
});

form.addEventListener("htmx:beforeOnLoad", (event) => {
  // Something was typed meanwhile, and the request for that is about to go.
  if (edits !== editsWhenSent) return event.preventDefault();
  connection.hidden = event.detail.xhr.status === 200;
  if (!connection.hidden) return;
  presses = [];
  before = {
    open: [...document.querySelectorAll("details[id]")].map((fold) => [fold.id, fold.open]),
    focus: document.activeElement.id,
    table: document.activeElement.closest(".layers")?.id,
  };
});

form.addEventListener("htmx:afterOnLoad", () => {
  if (!before) return;
  for (const [id, open] of before.open) document.getElementById(id)?.toggleAttribute("open", open);
  showFaults();
  if (before.focus && document.activeElement === document.body) {
    const fallback = before.table && document.querySelector(`#${before.table} .add`);
    (document.getElementById(before.focus) ?? fallback)?.focus({ preventScroll: true });
  }
  before = null;
  editsShown = edits;
  [...document.querySelectorAll(LINKS)]
    .find((link) => link.textContent === waitingLink && !link.closest("[inert]"))?.click();
  waitingLink = null;
});

// A link that is clicked just after typing waits for the reply, which brings its new address.
document.addEventListener("click", (event) => {
  const link = event.target.closest(LINKS);
  if (!link || edits === editsShown || !connection.hidden) return;
  event.preventDefault();
  event.stopPropagation();
  waitingLink = link.textContent;
}, { capture: true });

// A reply leaves out the table of a shut fold, so opening one asks again.
document.addEventListener("toggle", (event) => {
  if (event.target.open && event.target.querySelector(".pending")) form.requestSubmit();
}, { capture: true });

for (const failure of ["htmx:sendError", "htmx:timeout"]) {
  form.addEventListener(failure, () => { connection.hidden = false; });
}
window.addEventListener("online", () => connection.hidden || form.requestSubmit());

// The controls stay in place while typing, so the messages are copied to them from the summary.
function showFaults() {
  const faults = [...document.querySelectorAll("#problems [data-field]")];
  for (const message of form.querySelectorAll(".error")) {
    const name = message.id.replace("error_", "");
    const fault = faults.find((item) => item.dataset.field === name);
    const control = document.getElementById(`id_${name}`);
    message.textContent = fault?.querySelector("span").textContent ?? "";
    control.ariaInvalid = fault ? "true" : null;
    if (fault) control.closest("details")?.setAttribute("open", "");
  }
  const stale = faults.length > 0;
  document.getElementById("result").inert = stale;
  document.getElementById("pinned").setAttribute("href", stale ? "#problems" : "#result");
}
