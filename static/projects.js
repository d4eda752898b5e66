// The projects that this browser has opened. They are kept in the browser alone, as their addresses
// are their keys. Every page works without this.
const MOST = 12;
const project = document.getElementById("project")?.dataset;
// The page gives its words, and the query that keeps an address in its language.
const { query, ...words } = document.getElementById("projects-script").dataset;

forgetIfDeleted();
if (project) remember(project);
listInNavigation();
listAsChoices();
offerToSaveBack();

function read(storage, name) {
  try {
    return JSON.parse(window[storage].getItem(name));
  } catch {
    return null;
  }
}

function write(storage, name, value) {
  try {
    window[storage].setItem(name, JSON.stringify(value));
  } catch {
    // The browser keeps nothing for this site.
  }
}

function known() {
  return read("localStorage", "projects") ?? [];
}

function forget(address) {
  write("localStorage", "projects", known().filter((one) => one.address !== address));
}

function remember({ address, name }) {
  forget(address);
  write("localStorage", "projects", [{ address, name }, ...known()].slice(0, MOST));
}

// Its Delete was pressed, or its address no longer leads to it.
function forgetIfDeleted() {
  document.querySelector(".delete form")?.addEventListener("submit", () => forget(project.address));
  const status = performance.getEntriesByType("navigation")[0]?.responseStatus;
  if (status === 404) forget(location.pathname.replace(/lines\/$/, ""));
}

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function listInNavigation() {
  if (!known().length) return;
  const links = known().map(({ address, name }) => element("a", { href: address + query }, name));
  const clear = element("button", { type: "button" }, words.clear);
  const menu = element("details", { id: "projects" }, element("summary", {}, words.projects), element("div", {}, ...links, clear));
  clear.addEventListener("click", () => {
    write("localStorage", "projects", []);
    menu.remove();
  });
  document.addEventListener("click", ({ target }) => { menu.open &&= menu.contains(target); });
  menu.addEventListener("keydown", ({ key }) => { menu.open &&= key !== "Escape"; });
  document.querySelector(".masthead")?.append(menu);
}

function listAsChoices() {
  const choices = document.getElementById("known-projects");
  if (!choices || !known().length) return;
  choices.hidden = false;
  const buttons = known().map(({ address, name }) => element("button", { formAction: `${address}lines/${query}` }, name));
  buttons[0].className = "primary";
  choices.querySelector(".actions").append(...buttons);
  document.getElementById("name").addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    document.getElementById("start").click();
  });
}

// A line that is opened from a project stays that line while this tab stays on the calculators.
function offerToSaveBack() {
  const address = () => document.getElementById("address")?.dataset.link;
  document.addEventListener("click", ({ target }) => {
    const place = target.closest("a")?.closest("[data-row]");
    if (!place || !project) return;
    const { row, sheet } = place.dataset;
    write("sessionStorage", "line", { ...project, row, sheet });
  });
  const line = read("sessionStorage", "line");
  if (!address()) write("sessionStorage", "line", null);
  if (!line || !document.getElementById("add-to-project")) return;

  const hidden = (name, value) => element("input", { type: "hidden", name, value });
  const link = hidden("link", "");
  const save = element("button", { className: "primary" }, words.save);
  const leave = element("button", { type: "button" }, words.leave);
  const [before, after] = words.changing.replace("{row}", line.row).split("{project}");
  const bar = element(
    "form",
    { id: "save-back", method: "post", action: `${line.address}lines/${line.row}/${query}` },
    element("span", {}, before, element("a", { href: line.address + query }, line.name), after),
    link, hidden("sheet", line.sheet), hidden("version", line.version), save, leave,
  );
  // What was typed last is in the link only once its result has come.
  let isStale = false;
  let isWaiting = false;
  const calculator = document.getElementById("calculator");
  calculator.addEventListener("input", () => { isStale = true; });
  calculator.addEventListener("htmx:afterOnLoad", () => {
    isStale = false;
    if (isWaiting) bar.requestSubmit();
  });
  bar.addEventListener("submit", (event) => {
    isWaiting = isStale;
    if (isStale) event.preventDefault();
    link.value = address();
  });
  leave.addEventListener("click", () => {
    write("sessionStorage", "line", null);
    bar.remove();
  });
  document.getElementById("main").prepend(bar);
}
