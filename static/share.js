// The Copy link button.
document.addEventListener("click", async (event) => {
  const button = event.target.closest(".copy");
  if (!button) return;
  const link = location.href.split("#")[0];
  try {
    await navigator.clipboard.writeText(link);
    button.textContent = "Link copied";
    setTimeout(() => { button.textContent = "Copy link"; }, 2000);
  } catch {
    // Browsers keep the clipboard from pages that are served without TLS.
    prompt("Copy this link", link);
  }
});
