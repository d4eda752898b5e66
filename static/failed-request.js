// htmx leaves the page as it was when a request fails. This puts a message in place of what is now
// out of date, until the next reply replaces both.
const words = document.getElementById("failed-request").dataset;

for (const failure of ["htmx:responseError", "htmx:sendError", "htmx:timeout"]) {
  document.addEventListener(failure, ({ detail }) => showFailure(detail));
}

function showFailure({ elt: sender, target, xhr }) {
  // A calculator's form has a message of its own.
  if (sender.getAttribute("hx-swap") === "none") return;
  const cause = xhr.status ? words.error.replace("{status}", xhr.status) : words.noAnswer;
  const earlier = target.querySelector(".failed-request");
  // A poll would have a screen reader repeat the message twice a second.
  if (earlier && isPoll(sender)) return;
  earlier?.remove();
  for (const part of target.children) part.setAttribute("hidden", "");

  const message = element("p", "");
  message.className = "failed-request verdict bad";
  message.setAttribute("role", "alert");
  message.append(element("strong", cause), " ", ...advice(sender));
  target.append(message);
}

function advice(sender) {
  if (isPoll(sender)) return [words.stillAsking];
  if (!sender.matches("form, a")) return [words.afterAChange];
  const button = element("button", words.tryAgain);
  button.type = "button";
  button.addEventListener("click", () => (sender.matches("form") ? sender.requestSubmit() : sender.click()));
  return [words.notShown, " ", button];
}

function isPoll(sender) {
  return sender.matches("[hx-trigger^=every]");
}

function element(tag, textContent) {
  return Object.assign(document.createElement(tag), { textContent });
}
