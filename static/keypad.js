// A phone's numeric keypad has no minus sign, fraction bar or letters, so a number's field gets a
// key for the sign and one for the full keyboard. Without this script, a field that can be negative
// has the full keyboard.
const SIGN = /^\s*[-−]\s*/;

document.addEventListener("htmx:afterOnLoad", chooseKeypads);
chooseKeypads();

document.addEventListener("focusin", ({ target: field }) => {
  if (!field.dataset?.keypad || field.parentElement.querySelector(".keys")) return;
  const keys = Object.assign(document.createElement("div"), { className: "keys" });
  const { signKey, lettersKey } = field.dataset;
  if (signKey) keys.append(key("±", signKey, () => changeSign(field)));
  keys.append(key("abc", lettersKey, () => switchKeyboard(field)));
  field.after(keys);
});

function chooseKeypads() {
  for (const field of document.querySelectorAll("[data-keypad]:not(:focus)")) {
    field.inputMode = /[^-−\d.,\s]/.test(field.value) ? "text" : "decimal";
  }
}

function key(textContent, ariaLabel, press) {
  const button = document.createElement("button");
  Object.assign(button, { type: "button", tabIndex: -1, textContent, ariaLabel });
  // The field keeps the focus, and with it the keyboard.
  button.addEventListener("mousedown", (event) => event.preventDefault());
  button.addEventListener("click", press);
  return button;
}

function changeSign(field) {
  const sign = field.value.match(SIGN)?.[0];
  field.setRangeText(sign ? "" : "-", 0, sign?.length ?? 0, field.value ? "preserve" : "end");
  field.dispatchEvent(new Event("input", { bubbles: true }));
}

// A phone looks at the mode only when the field takes the focus.
function switchKeyboard(field) {
  field.inputMode = field.inputMode === "text" ? "decimal" : "text";
  field.blur();
  field.focus({ preventScroll: true });
}
