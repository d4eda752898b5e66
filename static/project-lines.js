// Saves each cell as it is left, and never disturbs what is being typed. The form also works without this.
const editor = document.getElementById("editor");
const told = document.getElementById("told");
const grid = () => document.getElementById("grid");
const cells = (form = grid()) => [...form.querySelectorAll("[name^='cell:']")];
const was = (cell) => cell.nextElementSibling;
const isUnsaved = (cell) => cell.value !== was(cell).value;

// Requests go one at a time, so that each names the version that the one before it made.
let queue = Promise.resolve();
let waiting = 0;
// After a conflict, only a press of a button sends the cells again.
let isInConflict = false;
let poll;

if (editor) {
  editor.addEventListener("change", ({ target }) => {
    if (target.matches("[name^='cell:']")) inTurn(() => save("", target));
    if (target.matches("#view select")) target.form.requestSubmit();
  });
  editor.addEventListener("submit", (event) => {
    if (event.target !== grid()) return;
    event.preventDefault();
    const action = event.submitter?.name === "do" ? event.submitter.value : "";
    inTurn(() => save(action));
  });
  editor.addEventListener("keydown", onKey);
  document.addEventListener("click", waitToLeave, { capture: true });
  window.addEventListener("beforeunload", (event) => {
    if (cells().some(isUnsaved)) event.preventDefault();
  });
  pollWhileWorking();
}

function inTurn(work) {
  waiting += 1;
  queue = queue.then(work).catch(showFailure).finally(() => { waiting -= 1; });
}

// `left` is the cell that was left. Another that has the focus by now may be only half typed.
async function save(action, left) {
  if (left && isInConflict) return;
  const body = new FormData(grid());
  const busy = left && cells().find((cell) => cell === document.activeElement && cell !== left);
  if (busy) body.set(busy.name, was(busy).value);
  if (!action && !cells().some((cell) => cell !== busy && isUnsaved(cell))) return;
  body.set("do", action);
  const response = await fetch(grid().action, { method: "POST", body, headers: { Accept: "text/html" } });
  const page = await pageOf(response);
  isInConflict = response.status === 409;
  told.replaceChildren(...page.getElementById("told").childNodes);
  show(page, body);
  if (response.ok && action) afterAction(page, action);
  if (response.ok) history.replaceState(null, "", grid().action);
}

async function pageOf(response) {
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  if (!page.getElementById("grid")) throw new Error(editor.dataset.error.replace("{status}", response.status));
  return page;
}

// `sent` is what the form held when the request left. Whatever was typed since then stays.
function show(page, sent) {
  const fresh = page.getElementById("grid");
  const typed = new Map(cells().filter((cell) => cell.value !== sent.get(cell.name)).map((cell) => [cell.name, cell]));
  const names = (form) => cells(form).map((cell) => cell.name).join();
  Object.assign(document.getElementById("project").dataset, page.getElementById("project").dataset);
  if (names(fresh) === names(grid())) patch(fresh, typed, sent);
  else replace(fresh, typed);
  pollWhileWorking();
}

function patch(fresh, typed, sent) {
  for (const cell of cells(fresh)) {
    const own = document.getElementById(cell.id);
    // A cell that is being typed in keeps the text that it started from, so that a conflict shows.
    const wasSent = sent.get(cell.name) !== was(own).value;
    if (!typed.has(cell.name) || wasSent) was(own).value = was(cell).value;
    if (!typed.has(cell.name) && own.value !== cell.value) own.value = cell.value;
    own.className = cell.className;
    own.ariaInvalid = cell.ariaInvalid;
  }
  for (const part of fresh.querySelectorAll("[data-live]")) {
    const own = document.getElementById(part.id);
    if (own.outerHTML !== part.outerHTML) own.replaceWith(part);
  }
  document.getElementById("undo").disabled = fresh.querySelector("#undo").disabled;
}

function replace(fresh, typed) {
  const { id, name, selectionStart, selectionEnd } = document.activeElement;
  const { scrollLeft } = grid().querySelector(".scroll");
  const form = document.importNode(fresh, true);
  for (const cell of cells(form)) {
    cell.autofocus = false;
    if (typed.has(cell.name)) cell.value = typed.get(cell.name).value;
  }
  grid().replaceWith(form);
  form.querySelector(".scroll").scrollLeft = scrollLeft;
  const focused = cells().find((cell) => cell.name === name) ?? document.getElementById(id);
  (focused ?? document.getElementById("add")).focus({ preventScroll: true });
  if (selectionStart != null) focused?.setSelectionRange(selectionStart, selectionEnd);
}

function afterAction(page, action) {
  const wanted = page.querySelector("#grid [autofocus]");
  if (wanted) document.getElementById(wanted.id).focus();
  if (action === "link") document.getElementById("link").value = "";
}

// A long list is added up in the background, and its plan comes a moment later.
function pollWhileWorking() {
  clearTimeout(poll);
  if (!document.getElementById("saved").hasAttribute("data-working")) return;
  poll = setTimeout(() => inTurn(async () => {
    if (cells().some(isUnsaved)) return pollWhileWorking();
    const sent = new FormData(grid());
    show(await pageOf(await fetch(grid().action)), sent);
  }), 2000);
}

function showFailure(fault) {
  const cause = fault instanceof TypeError ? editor.dataset.noAnswer : fault.message;
  const message = Object.assign(document.createElement("p"), { className: "verdict bad" });
  message.textContent = `${cause} ${editor.dataset.notSaved}`;
  told.replaceChildren(message);
}

// A link that is clicked just after typing waits until that is saved.
function waitToLeave(event) {
  const link = event.target.closest("a[href]");
  if (!link || !waiting || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  event.stopPropagation();
  const live = link.closest("[data-live]")?.id;
  queue.then(() => {
    if (!cells().some(isUnsaved)) (live ? document.querySelector(`#${live} a`) : link)?.click();
  });
}

function onKey(event) {
  const { target, key } = event;
  const hasControl = event.ctrlKey || event.metaKey;
  const row = target.closest("tbody[data-row]");
  const press = (id) => document.getElementById(id).click();
  let act;
  if (key === "Enter" && hasControl) act = () => press("add");
  else if (key === "Enter" && target.dataset.enter) act = () => press(target.dataset.enter);
  else if (key === "d" && hasControl && row) act = () => press(`copy-${row.dataset.row}`);
  else if (!target.matches("[name^='cell:']") || event.isComposing) return;
  else if (key === "Escape") act = () => takeBack(target);
  else if (key === "Enter") act = () => { inTurn(() => save("", target)); move(target, event.shiftKey ? -1 : 1); };
  // The arrows choose from a list of materials.
  else if (key === "ArrowDown" && !target.list) act = () => move(target, 1);
  else if (key === "ArrowUp" && !target.list) act = () => move(target, -1);
  if (!act) return;
  event.preventDefault();
  act();
}

function takeBack(cell) {
  cell.value = was(cell).value;
  if (cells().some(isUnsaved)) return;
  isInConflict = false;
  told.replaceChildren();
}

function move(cell, rows) {
  const column = cells().filter((one) => one.closest("td").cellIndex === cell.closest("td").cellIndex);
  const next = column[column.indexOf(cell) + rows];
  next?.focus();
  next?.select();
}
