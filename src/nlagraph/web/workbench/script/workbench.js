// The workbench: sends files, sends forms without losing the reader's place, and steps through the open items.

const byId = (id) => document.getElementById(id);
const parsed = async (response) => new DOMParser().parseFromString(await response.text(), "text/html");
const NO_SERVER = "The server did not answer. Is it still running?";

function send(form, file) {
  const [sending, refused, bar] = [".sending", ".refused", "progress"].map((part) => form.querySelector(part));
  const say = (words) => (sending.lastElementChild.textContent = words);
  const refuse = (cause) => {
    [sending.hidden, refused.hidden, refused.textContent] = [true, false, cause];
    form.reset();
  };
  const request = new XMLHttpRequest();
  request.upload.onprogress = ({ loaded, total }) => (bar.value = loaded / (total || 1));
  request.upload.onload = () => {
    bar.removeAttribute("value");
    say(`Reading and auditing ${file.name}`);
  };
  request.onload = () => (request.status === 201 ? location.assign(request.responseText) : refuse(request.responseText));
  request.onerror = () => refuse(`${file.name} could not be sent. ${NO_SERVER}`);
  [sending.hidden, refused.hidden, hasTyped] = [false, true, true];
  say(`Sending ${file.name}`);
  request.open("POST", `${form.dataset.upload}&name=${encodeURIComponent(file.name)}`);
  request.send(file);
}

addEventListener("change", ({ target }) => target.files?.length && send(target.form, target.files[0]));
for (const type of ["dragover", "dragleave", "drop"]) {
  addEventListener(type, (event) => {
    const form = document.querySelector("[data-upload]");
    if (!form || !event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    form.classList.toggle("over", type === "dragover");
    if (type === "drop" && event.dataTransfer.files.length) send(form, event.dataTransfer.files[0]);
  });
}

// One request at a time, so that an older page never replaces a newer one.
let queue = Promise.resolve();
const enqueue = (task) => (queue = queue.then(task).catch(() => {
  [byId("problem").hidden, byId("problem").textContent] = [false, NO_SERVER];
}));

function refreshWorkbench(version) {
  enqueue(async () => {
    if (version !== byId("outdated").dataset.version) show(await parsed(await fetch(location.href)));
  });
}

// Puts a new page in place of this one, and carries over what the reader has opened and typed.
function show(page, settled) {
  const isSame = page.getElementById("outdated").dataset.version === byId("outdated").dataset.version;
  const kept = all("#workbench form[id]").filter((form) => form !== settled);
  for (const field of kept.flatMap((form) => all("input:not([type=hidden]), textarea", form))) {
    const next = page.getElementById(field.form.id)?.elements[field.name];
    if (field.value !== field.defaultValue || field.checked !== field.defaultChecked) next?.replaceWith(field.cloneNode(true));
  }
  for (const details of all("details[id][open]").filter((each) => !each.contains(settled))) {
    page.getElementById(details.id)?.setAttribute("open", "");
  }
  for (const picture of all(".sheet img")) page.querySelector(`img[src="${picture.getAttribute("src")}"]`)?.replaceWith(picture.cloneNode());
  const { form, name, id, selectionStart, selectionEnd } = document.activeElement;
  const item = document.activeElement.closest(".item");
  const top = scrollY;
  const panel = document.querySelector("#workbench .understood");
  if (panel && isSame) page.getElementById("workbench")?.append(panel);
  byId("content").replaceWith(page.getElementById("content"));
  byId("outdated").dataset.version = page.getElementById("outdated").dataset.version;
  scrollTo(0, top);
  const focused = byId(form?.id)?.elements[name] ?? byId(id) ?? byId(item?.id);
  focused?.focus?.({ preventScroll: true });
  if (selectionStart) focused?.setSelectionRange?.(selectionStart, selectionEnd);
  arrange();
  listenForChanges();
}

addEventListener("submit", (event) => {
  const form = event.target;
  if (!form.closest("#workbench")) return;
  event.preventDefault();
  const body = new URLSearchParams(new FormData(form, event.submitter ?? form.querySelector("button")));
  const line = Number(form.closest(".item")?.dataset.beside);
  form.inert = true;
  enqueue(async () => {
    const response = await fetch(location.href, { method: "POST", body }).finally(() => (form.inert = false));
    if (new URL(response.url).pathname !== location.pathname) return location.assign(response.url);
    if (response.redirected) history.replaceState(null, "", response.url);
    show(await parsed(response), response.redirected ? byId(form.id) : null);
    const answered = document.querySelector("[data-result], [data-answered]");
    if (answered?.querySelector("[role=alert]")) byId("problem").hidden = true;
    const settled = response.redirected && all(".item").find((item) => Number(item.dataset.beside) >= line);
    const result = document.querySelector("[data-result]") ?? answered?.querySelector("input:not([type=hidden]), button");
    (result || settled || undefined)?.focus();
  });
});

// A preview is of the words as they were, so it goes when they are edited.
addEventListener("input", ({ target }) => {
  const preview = target.closest(".way")?.querySelector("[data-result]");
  if (target.name !== "reason") preview?.remove();
  else if (preview && target.value.trim()) preview.querySelector("[name=reason]").value = target.value;
});

function step(by) {
  const items = all(".item");
  const at = items.indexOf(document.activeElement.closest(".item"));
  const ahead = at < 0 ? items : [...items.slice(at + 1), ...items.slice(0, at + (by > 0))];
  const next = ahead.filter((item) => item.hasAttribute("data-open")).at(by > 0 ? 0 : -1);
  next?.focus({ preventScroll: true });
  next?.scrollIntoView({ block: "center" });
}

// An item may have been pushed down by those above it, so its line is shown too.
addEventListener("focusin", ({ target }) => {
  document.querySelector(".current")?.classList.remove("current");
  byId(`line-${target.closest?.(".item")?.dataset.beside}`)?.classList.add("current");
});

let chosenMark = null;

function closePanel() {
  document.querySelector("#workbench .understood")?.remove();
  chosenMark?.focus({ preventScroll: true });
  chosenMark = null;
}

async function openPanel(mark) {
  const panel = (await parsed(await fetch(mark.getAttribute("href")))).querySelector(".understood");
  closePanel();
  if (!panel) return;
  chosenMark = mark;
  byId("workbench").append(panel);
  panel.focus();
}

addEventListener("click", (event) => {
  const control = event.target.closest("#workbench :is(a.mark, [data-step], [data-close], [data-refresh])");
  if (!control) return;
  event.preventDefault();
  if (control.dataset.step) step(Number(control.dataset.step));
  else if (control.hasAttribute("data-close")) closePanel();
  else if (control.matches(".mark")) enqueue(() => openPanel(control));
  else refreshWorkbench();
});
// The buttons must not take the focus from the item that they step from.
addEventListener("mousedown", (event) => event.target.closest("[data-step]") && event.preventDefault());

addEventListener("keydown", (event) => {
  if (!byId("workbench") || event.target.matches("input, textarea") || event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key === "Escape") closePanel();
  const by = { j: 1, k: -1 }[event.key];
  if (by) step(by);
});

// On a PDF's page, each item goes down to its line, or as near as the one above it allows.
function alignWithPages() {
  for (const item of all(".pages .item")) {
    item.style.marginTop = "";
    const gap = byId(`line-${item.dataset.beside}`)?.getBoundingClientRect().top - item.getBoundingClientRect().top;
    if (gap > 0 && getComputedStyle(item.parentElement).float !== "none") item.style.marginTop = `${gap}px`;
  }
}

async function addFixes(workbench) {
  const page = await parsed(await fetch(workbench.dataset.fixes));
  // One fix may turn out to clear several items, which then become one.
  const isRegrouped = all(".item", page).length !== all(".item").length;
  const isCurrent = page.getElementById("outdated").dataset.version === byId("outdated").dataset.version;
  if (!workbench.isConnected || !isCurrent) return;
  if (isRegrouped && !workbench.querySelector("[data-result], [data-answered], form[inert]")) return show(page);
  for (const slot of all("[data-fixes-of]", workbench)) slot.replaceWith(page.getElementById(slot.id) ?? slot);
  alignWithPages();
}

let timers = [];
function arrange() {
  for (const part of all("[data-upload], .steps")) part.hidden = false;
  alignWithPages();
  timers.forEach(clearTimeout);
  const [workbench, expiring] = [byId("workbench"), byId("expiring")];
  timers = [
    // Someone who is settling one item after another should not wait behind the search for fixes.
    workbench?.dataset.fixes && setTimeout(() => addFixes(workbench).catch(() => {}), 300),
    expiring && setTimeout(() => (expiring.hidden = false), expiring.dataset.seconds * 1000 * (5 / 6)),
  ];
}

arrange();
addEventListener("resize", alignWithPages);
addEventListener("toggle", alignWithPages, true);
