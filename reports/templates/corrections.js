// A reviewer's work: one entry for each reading touched, kept in the browser and saved as the file that Wayside applies.
const STORE = `wayside-${data.key}`;
const DONE = { accepted: "accept", corrected: "correct", deleted: "delete", added: "add" };
const applied = new Map(); // what this page was built with
const cardOf = new Map();
let changes = new Map(); // made since, in the browser
let unsaved = false; // and not in the browser's storage either

const nameOf = (entry) =>
  JSON.stringify(entry.id ? [entry.source, entry.id] : [entry.source, entry.kind, entry.track, entry.start ?? null]);
const lampsOf = (seen) => seen.sign ?? [seen.family, seen.mount, seen.heads, ...[...(seen.markers ?? [])].sort()].join(" ");
const gist = (entry) => [entry.action, lampsOf(entry), entry.governs, entry.note, entry.time, entry.box].join("|");
const entryOf = (card) => {
  const entry = changes.get(nameOf(card.identity)) ?? applied.get(nameOf(card.identity));
  return entry?.action === "restore" ? undefined : entry;
};
const seenIn = (reading) => ({ ...(reading.sign ? { sign: reading.sign } : reading.appearance), governs: reading.governs });

function meaning(seen) {
  const rule = data.aspects.find((aspect) => lampsOf(aspect) === lampsOf(seen))?.rule;
  const shown = seen.sign ? `${seen.sign} sign` : [seen.heads, ...(seen.markers ?? [])].join(" ");
  return rule ? `${rule} (${shown})` : shown;
}

function enlist(card) {
  card.querySelector(".words").append(document.getElementById("actions").content.cloneNode(true));
  cardOf.set(nameOf(card.identity), card);
}

function newCard(entry) {
  const card = document.getElementById("new-card").content.firstElementChild.cloneNode(true);
  card.ride = rides.find((ride) => ride.name === entry.source);
  card.identity = { source: entry.source, id: entry.id };
  enlist(card);
  return card;
}

function placeCard(card, entry) {
  card.querySelector("h3").textContent = meaning(entry);
  if (entry.time != null) card.querySelector("time").textContent = clock((card.dataset.time = entry.time));
  const later = [...card.ride.section.querySelectorAll(".card")].find((other) => Number(other.dataset.time) > entry.time);
  card.ride.section.insertBefore(card, later ?? null);
}

function paint(name) {
  const change = changes.get(name);
  const card = cardOf.get(name) ?? (change?.action === "add" ? newCard(change) : null);
  if (!card) return;
  const entry = entryOf(card);
  if (!card.reading && !entry) {
    cardOf.delete(name);
    if (selected === card) selected = null;
    return card.remove();
  }
  if (!card.reading) placeCard(card, entry);
  card.dataset.action = entry?.action ?? "";
  const words = {
    accept: "Accepted",
    delete: "Deleted",
    correct: `Corrected to ${entry && meaning(entry)}`,
    add: `Added as ${entry && meaning(entry)}`,
    restore: card.identity.id ? "Removed" : "Put back as it was read",
  };
  const line = card.querySelector(".pending");
  line.hidden = !change;
  line.textContent = change ? `${words[change.action]}. ${change.note ?? ""}` : "";
}

function take(entry) {
  const name = nameOf(entry);
  if (gist(entry) === gist(applied.get(name) ?? { action: "restore" })) changes.delete(name);
  else changes.set(name, entry);
  paint(name);
}

function stored() {
  try {
    return JSON.parse(localStorage.getItem(STORE)) ?? [];
  } catch {
    return [];
  }
}

function record(...entries) {
  entries.forEach(take);
  try {
    // Merged, since an older or newer page of the same ride may keep work there too.
    const all = new Map([...stored(), ...entries].map((entry) => [nameOf(entry), entry]));
    localStorage.setItem(STORE, JSON.stringify([...all.values()]));
  } catch {
    unsaved = true;
    complain("This browser keeps no work across a reload. Save the corrections before you leave.");
  }
  tally();
}

function complain(text) {
  Object.assign(document.getElementById("trouble"), { textContent: text, hidden: !text });
}

function fileNames() {
  const page = decodeURIComponent(location.pathname.split("/").pop());
  return [page, `${page.replace(/(-reviewed)*\.html?$/i, "")}-corrections.json`];
}

function tally() {
  const [page, file] = fileNames().map((name) => (/^[\w.-]+$/.test(name) ? name : `"${name}"`));
  document.getElementById("save").disabled = !changes.size && !applied.size;
  document.getElementById("tally").textContent = changes.size
    ? `${changes.size} not yet applied. Save, then run the checks again: wayside report ${page} --corrections ${file}`
    : "Accept, correct or delete each reading on its card.";
}

function act(card, action) {
  if (!card) return;
  const reviewed = entryOf(card);
  if (action === "correct") return edit(card);
  if (action === "accept" && reviewed) return;
  if (action === "undo" && changes.has(nameOf(card.identity)) && applied.has(nameOf(card.identity))) {
    return record(applied.get(nameOf(card.identity)));
  }
  const restore = action === "undo" || (action === "delete" && card.identity.id);
  record({ action: restore ? "restore" : action, ...card.identity });
}

function save() {
  const entries = [...new Map([...applied, ...changes]).values()].map((entry) => JSON.stringify(entry));
  const text = `{"format": 1, "rulebook": ${JSON.stringify(data.rulebook)}, "corrections": [\n${entries.join(",\n")}\n]}\n`;
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/json" }));
  link.download = fileNames()[1];
  link.click();
  unsaved = false;
}

const fits = (entry) =>
  ["accept", "correct", "delete", "add", "restore"].includes(entry?.action) &&
  (entry.id ? rides.some((ride) => ride.name === entry.source) : cardOf.has(nameOf(entry)));

async function openFile(input) {
  try {
    const { corrections } = JSON.parse(await input.files[0].text());
    if (!corrections.every(fits)) return complain(`${input.files[0].name} was saved from other readings than these.`);
    complain("");
    record(...corrections);
  } catch {
    complain(`${input.files[0].name} is not a file of corrections.`);
  } finally {
    input.value = "";
  }
}

for (const card of allCards()) {
  const { review, source } = card.reading;
  const { kind, track, start } = review?.original ?? card.reading;
  card.identity = review?.action === "added" ? { source, id: review.id } : { source, kind, track, start };
  enlist(card);
  if (!review) continue;
  const entry = { action: DONE[review.action], ...card.identity, note: review.note };
  if (["correct", "add"].includes(entry.action)) Object.assign(entry, seenIn(card.reading));
  if (entry.action === "add") {
    const { time, end, box } = card.reading;
    Object.assign(entry, { start, time, end, box: box[2] > box[0] ? box : null });
  }
  applied.set(nameOf(entry), entry);
  paint(nameOf(entry));
}
stored().filter(fits).forEach(take);
tally();
Object.assign(keys, { c: () => act(selected, "correct"), u: () => act(selected, "undo") });
for (const action of ["accept", "delete"]) {
  keys[action[0]] = () => {
    act(selected, action);
    if (selected) step(1);
  };
}
document.addEventListener("click", (event) => {
  const button = event.target.closest("[data-do]");
  if (!button) return;
  select(button.closest(".card"));
  act(selected, button.dataset.do);
});
document.getElementById("save").addEventListener("click", save);
document.getElementById("open").addEventListener("change", (event) => openFile(event.target));
addEventListener("storage", (event) => event.key === STORE && (stored().filter(fits).forEach(take), tally()));
addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
