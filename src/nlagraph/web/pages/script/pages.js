// Keeps an open page in step with the served files.

let changes = null;
let hasTyped = false;

function pageIsOutdated() {
  // Nobody should lose what they are typing.
  if (hasTyped) document.getElementById("outdated").hidden = false;
  else location.reload();
}

// A browser allows few connections to one server, so a hidden tab gives up its own.
function listenForChanges() {
  changes?.close();
  if (document.hidden) return;
  changes = new EventSource("/changes");
  changes.onmessage = ({ data }) => {
    if (data !== document.getElementById("outdated").dataset.version) pageIsOutdated();
  };
}

addEventListener("pageshow", listenForChanges);
addEventListener("pagehide", () => changes?.close());
document.addEventListener("visibilitychange", listenForChanges);
addEventListener("input", () => (hasTyped = true));

addEventListener("keydown", (event) => {
  const isSubmit = event.key === "Enter" && (event.ctrlKey || event.metaKey);
  if (isSubmit && event.target.matches("textarea")) event.target.form.requestSubmit();
});
