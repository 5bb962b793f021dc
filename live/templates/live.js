const STATE_EVERY_MS = 250, PICTURE_EVERY_MS = 100, ANSWER_WITHIN_MS = 1500;
const HEALTH = {connecting: "Connecting to the source", live: "Live", lost: "Source lost", stalled: "Reading stalled",
                offline: "Stopped", unreachable: "Server unreachable", refused: "Token refused"};
const STATUS = {confirmed: "✓ Confirmed", provisional: "? Provisional", improper: "! Improper",
                unreadable: "× Unreadable", "making-out": "… Not settled"};
const GOVERNS = {own: "Our track", other: "Another track", unknown: "Track unknown"};
const $ = id => document.getElementById(id);
const pause = ms => new Promise(resolve => setTimeout(resolve, ms));
const named = rule => `${rule.rule} ${rule.name}`;
const title = reading => reading.name ?? (reading.status === "unreadable" ? "Unreadable signal" : "Uncertain aspect");
const timeOf = entry => new Date(entry.utc).toLocaleTimeString();
const signed = path => path + location.search;  // which holds the token, where the server asks for one
const drawn = {};
let live = false, expiry;

// Text is only ever set as text: names come from users' own rulebooks.
function say(id, text) {
  if ($(id).textContent !== text) $(id).textContent = text;
}

function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

// Only on a change, or a flashing lamp would start again four times a second.
function fill(id, data, build) {
  if (drawn[id] !== (drawn[id] = JSON.stringify(data))) $(id).replaceChildren(...data.map(build));
}

function show({health, reason, current, making_out: makingOut, at_worst: atWorst}) {
  live = health === "live";
  document.body.classList.toggle("live", live);
  if (!live) $("picture").hidden = true;
  say("health", HEALTH[health]);
  const status = makingOut ? "making-out" : current?.status;
  if (status) $("current").dataset.status = status; else delete $("current").dataset.status;
  say("status", STATUS[status] ?? "");
  say("aspect", makingOut ? "Making out a signal" : current ? title(current) : live ? "No signal" : "No aspect");
  $("aspect").classList.toggle("none", !current);
  fill("drawing", current?.appearance ? [current.appearance] : [], drawLamps);
  say("rule", atWorst ? `At worst ${named(atWorst)}` : current?.rule ? `Rule ${current.rule}` : "");
  say("indication", current ? current.indication ?? "" : live ? "No signal for this track is in view."
    : `${HEALTH[health]}${reason ? `: ${reason}` : ""}.`);
  const seen = current?.appearance;
  say("lamps", [seen && `Lamps ${[seen.heads, ...seen.markers].join(", ")}.`,
    current?.governs === "unknown" && "It may govern another track."].filter(Boolean).join(" "));
  say("others", [["With", current?.qualifiers], ["Could be", current?.alternatives]]
    .filter(([, rules]) => rules?.length).map(([lead, rules]) => `${lead}: ${rules.map(named).join(", ")}.`).join(" "));
}

function signalCard(signal) {
  const lamps = signal.appearance?.heads;
  const card = element("li", {},
    ...signal.picture ? [element("img", {src: signed(signal.picture), alt: `The signal, showing ${lamps ?? "no readable lamps"}`})] : [],
    element("p", {className: "status"}, STATUS[signal.status]),
    element("p", {}, element("strong", {}, title(signal))),
    element("p", {className: "small"}, [lamps, GOVERNS[signal.governs], timeOf(signal)].filter(Boolean).join(" · ")));
  card.dataset.status = signal.status;
  return card;
}

function eventRow(event) {
  const cells = [timeOf(event), event.event, event.track, event.appearance?.heads,
                 event.rule ? named(event) : event.reason, event.status, event.governs];
  return element("tr", {}, ...cells.map(text => element("td", {}, String(text ?? ""))));
}

async function get(path) {
  const response = await fetch(signed(path), {cache: "no-store", signal: AbortSignal.timeout(ANSWER_WITHIN_MS)});
  if (!response.ok) throw new Error(response.statusText, {cause: response.status});
  return response;
}

async function followState() {
  for (;; await pause(STATE_EVERY_MS)) {
    try {
      const asked = Date.now(), state = await (await get("state.json")).json();
      if (Date.now() - asked > ANSWER_WITHIN_MS) continue;  // an answer from before this device slept
      say("source", state.source);
      show(state);
      fill("signals", state.signals, signalCard);
      fill("recent", state.recent, eventRow);
      clearTimeout(expiry);
      if (live) {  // only the server's own times are compared, since this device's clock may be wrong
        const left = Date.parse(state.valid_until) - Date.parse(state.utc);
        expiry = setTimeout(() => show({health: "stalled"}), left);
      }
    } catch (error) {
      clearTimeout(expiry);
      show({health: error.cause === 401 ? "refused" : "unreachable"});
    }
  }
}

async function followPicture() {
  for (const picture = $("picture"); ; await pause(PICTURE_EVERY_MS)) {
    if (!live || document.hidden) continue;
    try {
      const old = picture.src;
      picture.src = URL.createObjectURL(await (await get("picture.jpg")).blob());
      URL.revokeObjectURL(old);
      await picture.decode();
      picture.hidden = !live;
    } catch {
      picture.hidden = true;
    }
  }
}

for (const link of document.querySelectorAll("footer a")) link.search = location.search;
// Timers sleep in a hidden tab, so what it shows on waking would be old.
document.addEventListener("visibilitychange", () => show({health: "connecting"}));
followState();
followPicture();
