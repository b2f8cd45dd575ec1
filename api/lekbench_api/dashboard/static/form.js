// The form of a new experiment: a preview that follows the input, and help with long lists.

const form = document.getElementById("composer");
const filter = document.getElementById("filter");
let timer, request;

async function preview() {
  request?.abort();
  request = new AbortController();
  const body = new FormData(form);
  body.delete("files");
  try {
    const reply = await fetch("/experiments/new/preview", {
      method: "POST",
      body,
      signal: request.signal,
    });
    if (!reply.ok || reply.redirected) throw new Error(reply.statusText);
    show(new DOMParser().parseFromString(await reply.text(), "text/html"));
  } catch (error) {
    // An old count must not pass for the present one.
    if (error.name !== "AbortError") form.querySelector("#count").textContent = "No preview.";
  }
}

// The start button stays the same element, or a click that began on it would be lost.
function show(page) {
  for (const id of ["count", "requests"]) {
    document.getElementById(id).replaceChildren(...page.getElementById(id).childNodes);
  }
}

function previewSoon() {
  clearTimeout(timer);
  timer = setTimeout(preview, 200);
}

form.addEventListener("input", ({ target }) => {
  if (target === filter) {
    const wanted = filter.value.trim().toLowerCase();
    for (const box of form.querySelectorAll("[name=instances]")) {
      box.parentElement.hidden = !box.value.toLowerCase().includes(wanted);
    }
  } else if (target.type === "file") {
    if (target.files.length) form.requestSubmit(document.getElementById("upload"));
  } else {
    // Whoever sets a parameter means to run its algorithm.
    if (target.closest(".entry details") && target.value) {
      target.closest(".entry").querySelector("[type=checkbox]").checked = true;
    }
    previewSoon();
  }
});

form.addEventListener("click", ({ target }) => {
  if (!target.matches("[data-tick-all]")) return;
  const boxes = [...target.closest(".shelf").querySelectorAll("label:not([hidden]) input")];
  const tick = boxes.some((box) => !box.checked);
  for (const box of boxes) box.checked = tick;
  previewSoon();
});

filter.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());

// After Back, the browser restores the fields but not the preview.
addEventListener("pageshow", previewSoon);
const fault = form.querySelector(".fault");
fault?.scrollIntoView({ block: "center" });
fault?.parentElement.querySelector("[aria-invalid]")?.focus({ preventScroll: true });
