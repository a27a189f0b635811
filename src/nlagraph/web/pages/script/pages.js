// Keeps an open page in step with the served files.

let changes = null;
let hasTyped = false;

function pageIsOutdated(version) {
  if (document.getElementById("workbench")) return refreshWorkbench(version);
  // Nobody should lose what they are typing.
  if (hasTyped) document.getElementById("outdated").hidden = false;
  else location.reload();
}

// A browser allows few connections to one server, so a hidden tab gives up its own.
function listenForChanges() {
  changes?.close();
  if (document.hidden) return;
  changes = new EventSource(document.getElementById("outdated").dataset.stream);
  changes.onmessage = ({ data }) => {
    if (data !== document.getElementById("outdated").dataset.version) pageIsOutdated(data);
  };
}

addEventListener("pageshow", listenForChanges);
addEventListener("pagehide", () => changes?.close());
document.addEventListener("visibilitychange", listenForChanges);
addEventListener("input", () => (hasTyped = true));

document.querySelector(".diagram .shown")?.scrollIntoView({ block: "center" });

addEventListener("keydown", (event) => {
  const isSubmit = event.key === "Enter" && (event.ctrlKey || event.metaKey);
  if (isSubmit && event.target.matches("textarea")) event.target.form.requestSubmit();
});
