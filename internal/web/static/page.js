"use strict";

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

const form = /** @type {HTMLFormElement} */ (byId("form"));
const chooser = /** @type {HTMLSelectElement} */ (byId("problem"));
const answer = /** @type {HTMLTextAreaElement} */ (byId("answer"));
const fileInput = /** @type {HTMLInputElement} */ (byId("file"));
const [question, result, statusLine] = ["question", "result", "status"].map(byId);

/** @type {Map<string, {assignment: string, id: string, html: string}>} by "assignment/problem" */
const problems = new Map();
/** @type {AbortController | null} the check under way */
let request = null;

// Storage throws where the browser forbids it; the page then works without drafts.
const drafts = {
  get() {
    try { return localStorage.getItem(`draft:${chooser.value}`) ?? ""; } catch { return ""; }
  },
  save() {
    try { localStorage.setItem(`draft:${chooser.value}`, answer.value); } catch { /* no drafts */ }
  },
};

/** @param {string} text */
function say(text, failed = false) {
  statusLine.textContent = text;
  statusLine.classList.toggle("failed", failed);
}

function showProblem() {
  request?.abort();
  // The server escapes all text in the HTML that it sends.
  question.innerHTML = problems.get(chooser.value)?.html ?? "";
  answer.value = drafts.get();
  result.replaceChildren();
  say("");
  history.replaceState(null, "", `#${encodeURI(chooser.value)}`);
}

/** @param {{answer: string} | {file: string}} content a file is in base64 */
async function check(content, note = "") {
  request?.abort();
  request = new AbortController();
  const { assignment, id } = problems.get(chooser.value) ?? {};
  say("Checking…");
  try {
    const response = await fetch("api/check", {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify({ assignment, problem: id, ...content }),
      signal: request.signal,
    });
    const body = await response.json();
    result.innerHTML = body.html ?? "";
    result.classList.remove("outdated");
    say(body.error ?? note, !response.ok);
    statusLine.scrollIntoView({ block: "nearest" });
  } catch (error) {
    const aborted = error instanceof Error && error.name === "AbortError";
    if (!aborted) say("The server did not answer. Your draft is kept; try again.", true);
  }
}

/** @param {File | undefined} file */
function checkFile(file) {
  if (!file) return;
  const reader = new FileReader();
  reader.onload = () =>
    check({ file: String(reader.result).split(",").slice(1).pop() ?? "" }, `The result for ${file.name}:`);
  reader.onerror = () => say(`${file.name} could not be read.`, true);
  reader.readAsDataURL(file);
}

function edited() {
  drafts.save();
  result.classList.add("outdated");
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  check({ answer: answer.value });
});
chooser.addEventListener("change", showProblem);
answer.addEventListener("input", edited);
answer.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) form.requestSubmit();
});
for (const button of document.querySelectorAll("[data-insert]")) {
  button.addEventListener("click", () => {
    answer.setRangeText(button.getAttribute("data-insert") ?? "", answer.selectionStart, answer.selectionEnd, "end");
    answer.focus();
    edited();
  });
}
byId("open").addEventListener("click", () => fileInput.click());
fileInput.addEventListener("change", () => {
  checkFile(fileInput.files?.[0]);
  fileInput.value = "";
});
document.addEventListener("dragover", (event) => event.preventDefault());
document.addEventListener("drop", (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  checkFile(event.dataTransfer.files[0]);
});

async function start() {
  for (const assignment of await (await fetch("api/assignments")).json()) {
    const group = Object.assign(document.createElement("optgroup"), { label: assignment.title });
    for (const problem of assignment.problems) {
      const key = `${assignment.id}/${problem.id}`;
      problems.set(key, { ...problem, assignment: assignment.id });
      group.append(new Option(`${assignment.id}: ${problem.id} (${problem.points} points)`, key));
    }
    chooser.append(group);
  }
  const wanted = [...problems.keys()].find((key) => `#${encodeURI(key)}` === location.hash);
  if (wanted) chooser.value = wanted;
  showProblem();
}

start().catch(() => say("The problems could not be loaded.", true));
