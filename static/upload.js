// Says at once that a file is too large, before it has crossed the network.
const file = document.getElementById("file");
const fault = document.getElementById("fault");
const sending = document.getElementById("sending");

document.getElementById("upload").addEventListener("submit", (event) => {
  if (file.files[0]?.size > Number(file.dataset.most)) {
    event.preventDefault();
    fault.querySelector("span").textContent = file.dataset.tooLarge;
    fault.hidden = false;
  } else {
    sending.textContent = sending.dataset.text;
  }
});
window.addEventListener("pageshow", () => { sending.textContent = ""; });
