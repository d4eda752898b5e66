// Keeps htmx's swaps from disturbing someone who is typing. The page also works without this.
const form = document.getElementById("calculator");
const connection = document.getElementById("connection");
const LINKS = "#nav a, .actions a, .copy";

// Edits are counted, to tell whether a reply or a link is older than what has been typed.
let edits = 0;
let editsWhenSent = 0;
let editsShown = 0;
// Button presses are sent again with each request until a reply to them has been shown.
let presses = [];
// The folds, the focus and the scroll position, kept while a reply is swapped in.
let beforeSwap = null;
let waitingLinkText = null;

showAddress(location.hash);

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
  if (edits !== editsWhenSent) {
    event.preventDefault();
    return;
  }
  const answered = event.detail.xhr.status === 200;
  connection.hidden = answered;
  if (!answered) return;
  presses = [];
  const focused = document.activeElement;
  beforeSwap = {
    folds: [...document.querySelectorAll("details[id]")].map((fold) => [fold.id, fold.open]),
    focusId: focused.dataset.thenFocus ?? focused.id,
    selection: [focused.selectionStart, focused.selectionEnd],
    layersId: focused.closest(".layers")?.id,
    scrollY,
    focusTop: form.contains(focused) ? focused.getBoundingClientRect().top : null,
  };
});

form.addEventListener("htmx:afterOnLoad", () => {
  if (!beforeSwap) return;
  showAddress();
  restoreFolds(beforeSwap);
  showFaults();
  restoreFocus(beforeSwap);
  restoreSelection(beforeSwap);
  restoreScroll(beforeSwap);
  beforeSwap = null;
  editsShown = edits;
  followWaitingLink();
});

// A link that is clicked just after typing waits for the reply, which brings its new address.
document.addEventListener("click", (event) => {
  const link = event.target.closest(LINKS);
  if (!link || edits === editsShown || !connection.hidden) return;
  event.preventDefault();
  event.stopPropagation();
  waitingLinkText = link.textContent;
}, { capture: true });

// A page or a reply leaves out the table of a shut fold, so opening one asks again.
document.addEventListener("toggle", (event) => {
  const pending = event.target.querySelector(".pending");
  if (!event.target.open || !pending) return;
  pending.textContent = pending.dataset.working;
  form.requestSubmit();
}, { capture: true });

for (const failure of ["htmx:sendError", "htmx:timeout"]) {
  form.addEventListener(failure, () => { connection.hidden = false; });
}
window.addEventListener("online", () => {
  if (!connection.hidden) form.requestSubmit();
});

// A reply's header names a short link only, so this takes it from the page.
function showAddress(hash = "") {
  const address = new URL(document.getElementById("address").dataset.link + hash, location);
  if (address.href !== location.href) history.replaceState(history.state, "", address);
}

function restoreFolds({ folds }) {
  for (const [id, open] of folds) document.getElementById(id)?.toggleAttribute("open", open);
}

// A button that went with its layer hands the focus to the one that adds a layer, unless it
// names another in data-then-focus.
function restoreFocus({ focusId, layersId }) {
  const focusWasLost = focusId && document.activeElement === document.body;
  if (!focusWasLost) return;
  let control = document.getElementById(focusId);
  if (!control && layersId) control = document.querySelector(`#${layersId} .add`);
  control?.focus({ preventScroll: true });
}

// htmx forgets a selection that starts at 0, as one does after Tab. Typing 10 over 7 would give 107.
function restoreSelection({ focusId, selection: [start, end] }) {
  const control = document.activeElement;
  if (control.id === focusId && start === 0) control.setSelectionRange(start, end);
}

// The control in use stays where it is on the screen, whatever has come or gone above it.
function restoreScroll({ focusId, focusTop, scrollY: before }) {
  const control = focusTop === null ? null : document.getElementById(focusId);
  const isInView = control && focusTop >= 0 && focusTop < innerHeight;
  scrollTo(scrollX, isInView ? scrollY + control.getBoundingClientRect().top - focusTop : before);
}

// The reply has replaced the link that was clicked, so it is found again by its text.
function followWaitingLink() {
  const usableLinks = [...document.querySelectorAll(LINKS)].filter((link) => !link.closest("[inert]"));
  usableLinks.find((link) => link.textContent === waitingLinkText)?.click();
  waitingLinkText = null;
}

// The controls stay in place while typing, so the messages are copied to them from the summary.
function showFaults() {
  const faults = [...document.querySelectorAll("#problems [data-field]")];
  for (const message of form.querySelectorAll(".error")) {
    const name = message.id.replace("error_", "");
    const fault = faults.find((item) => item.dataset.field === name);
    const control = document.getElementById(`id_${name}`);
    message.textContent = fault?.querySelector("span").textContent ?? "";
    control.ariaInvalid = fault ? "true" : null;
    if (fault) openFoldsAround(control);
  }
  const stale = faults.length > 0;
  document.getElementById("result").inert = stale;
  document.getElementById("pinned").setAttribute("href", stale ? "#problems" : "#result");
}

function openFoldsAround(element) {
  for (const fold of form.querySelectorAll("details")) fold.open ||= fold.contains(element);
}
