// The form in which a reviewer says what a signal showed, and the box that they draw around a missed one.
const editor = document.getElementById("editor");
const fields = editor.elements;
const boxing = document.getElementById("boxing");
const HEAD = String.raw`F?([RYGL]|Y\|R|SDU|P(0|1|45|90|135)|S(0|45|90)[RYGLD])|D`;
const LAMPS = new RegExp(`^((${HEAD})(\\+(2|4|6|8|10|12)F?[WY])?(/|$))+(?<!/)$`);
let editing = null; // the entry being made, and its ride

fields.aspect.add(new Option("Other lamps", ""));
const groups = new Map();
data.aspects.forEach((aspect, index) => {
  if (!groups.has(aspect.rule)) {
    groups.set(aspect.rule, fields.aspect.appendChild(Object.assign(document.createElement("optgroup"), { label: aspect.rule })));
  }
  const shown = aspect.sign ? [`${aspect.sign} sign`] : [aspect.heads, ...aspect.markers, aspect.mount, aspect.family];
  groups.get(aspect.rule).append(Object.assign(new Option(shown.join(" "), index), { hidden: aspect.hidden }));
});

function fill(seen) {
  editing.sign = seen.sign;
  fields.heads.value = seen.heads ?? "";
  fields.family.value = seen.family ?? "color-light";
  fields.mount.value = seen.mount ?? "high";
  for (const box of editor.querySelectorAll("[name=markers]")) box.checked = (seen.markers ?? []).includes(box.value);
  explain();
}

function typed() {
  const heads = fields.heads.value.toUpperCase().replace(/\s/g, "");
  if (!heads) return editing.sign ? { sign: editing.sign } : {};
  const family = fields.family.value;
  const mount = { cab: "cab", pedestal: "dwarf" }[family] ?? fields.mount.value.replace("cab", "high");
  return { family, mount, heads, markers: new FormData(editor).getAll("markers") };
}

function explain() {
  const seen = typed();
  const index = data.aspects.findIndex((aspect) => lampsOf(aspect) === lampsOf(seen));
  const valid = seen.heads ? LAMPS.test(seen.heads) : seen.sign || !editing.entry.id;
  const advice = "Write the heads from the top, as R/FG/R: R, Y, G, L or D for dark, with F for flashing.";
  fields.aspect.value = index < 0 ? "" : index;
  fields.heads.setCustomValidity(valid ? "" : advice);
  document.getElementById("meaning").textContent =
    index >= 0 ? meaning(seen) : valid && seen.heads ? "The rulebook gives the rule when this is applied." : advice;
}

function openEditor(ride, entry, seen, title) {
  editing = { ride, entry };
  const timed = Boolean(entry.id) && ride.first !== null;
  editor.hidden = false;
  document.getElementById("editing").textContent = title;
  document.getElementById("moment").hidden = document.getElementById("adding").hidden = !timed;
  Object.assign(fields.time, { required: timed, value: timed ? entry.time : "", max: timed && ride.frames ? ride.last + 0.5 : "" });
  fields.governs.value = seen.governs;
  fields.note.value = seen.note ?? "";
  fill(seen);
  player?.pause();
  drawBox();
  fields.heads.focus({ preventScroll: true });
  fields.heads.select();
  (timed && player ? player : editor).scrollIntoView({ block: "nearest" });
}

function edit(card) {
  const entry = entryOf(card);
  const seen = entry?.governs ? entry : seenIn(card.reading.review?.original ?? card.reading);
  const { start, time, end, box } = entry ?? card.reading;
  const base = card.identity.id ? { action: "add", start, time, end, box } : { action: "correct" };
  const at = card.dataset.time ? ` at ${clock(Number(card.dataset.time))}` : "";
  openEditor(card.ride, { ...base, ...card.identity }, seen, `Correct the reading${at}`);
}

function addMissed() {
  const { ride } = playing;
  const id = [...crypto.getRandomValues(new Uint32Array(2))].map((number) => number.toString(36)).join("");
  const time = ride.first === null ? null : Number(now().toFixed(3));
  openEditor(ride, { action: "add", source: ride.name, id, time }, { governs: "own" }, "Add a missed signal");
}

function closeEditor() {
  editor.hidden = true;
  editing = null;
  drawBox();
  selected?.focus({ preventScroll: true });
}

function drawBox() {
  if (!boxing) return;
  boxing.toggleAttribute("hidden", !editing?.entry.id || player.hidden);
  boxing.setAttribute("viewBox", `0 0 ${player.videoWidth || 1} ${player.videoHeight || 1}`);
  const [x0, y0, x1, y1] = editing?.entry.box ?? [0, 0, 0, 0];
  const sides = { x: x0, y: y0, width: x1 - x0, height: y1 - y0 };
  for (const [name, value] of Object.entries(sides)) boxing.firstElementChild.setAttribute(name, value);
}

function pixelAt(event) {
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(boxing.getScreenCTM().inverse());
  return [[x, player.videoWidth], [y, player.videoHeight]].map(([at, most]) => Math.round(Math.min(Math.max(at, 0), most)));
}

boxing?.addEventListener("pointerdown", (down) => {
  const [x, y] = pixelAt(down);
  down.preventDefault();
  boxing.setPointerCapture(down.pointerId);
  fields.time.value = now().toFixed(3); // the box holds for the frame that it is drawn on
  boxing.onpointermove = (move) => {
    const [u, v] = pixelAt(move);
    editing.entry.box = u !== x && v !== y ? [Math.min(x, u), Math.min(y, v), Math.max(x, u), Math.max(y, v)] : null;
    drawBox();
  };
});
boxing?.addEventListener("lostpointercapture", () => (boxing.onpointermove = null));
player?.addEventListener("seeked", () => {
  if (editing?.entry.id && !editing.entry.box && editing.ride === playing.ride) fields.time.value = now().toFixed(3);
  drawBox();
});
fields.time.addEventListener("change", () => fields.time.value && seek(editing.ride, fields.time.valueAsNumber));
editor.addEventListener("input", (event) => {
  if (event.target !== fields.aspect) explain();
  else if (fields.aspect.value) fill(data.aspects[fields.aspect.value]);
});
editor.addEventListener("submit", (event) => {
  event.preventDefault();
  const entry = { ...editing.entry, ...typed(), governs: fields.governs.value, note: fields.note.value.trim() };
  if (fields.time.required && fields.time.valueAsNumber !== entry.time) {
    Object.assign(entry, { start: undefined, time: fields.time.valueAsNumber, end: undefined });
  }
  record(entry);
  closeEditor();
  reveal(cardOf.get(nameOf(entry)));
});
editor.addEventListener("keydown", (event) => event.key === "Escape" && closeEditor());
document.getElementById("cancel").addEventListener("click", closeEditor);
document.getElementById("add").addEventListener("click", addMissed);
keys.m = addMissed;
