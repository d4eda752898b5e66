// The Copy link button.
document.addEventListener("click", async (event) => {
  const button = event.target.closest(".copy");
  if (!button) return;
  const link = location.href.split("#")[0];
  button.dataset.label ??= button.textContent;
  try {
    await navigator.clipboard.writeText(link);
    button.textContent = document.body.dataset.linkCopied;
    setTimeout(() => { button.textContent = button.dataset.label; }, 2000);
  } catch {
    // Browsers keep the clipboard from pages that are served without TLS.
    prompt(document.body.dataset.copyThisLink, link);
  }
});
