// The cards: their pictures, the filters, and stepping through them.
const filters = document.getElementById("filters");
const marks = new Map([...document.querySelectorAll(".mark")].map((mark) => [mark.dataset.card, mark]));
const allCards = () => [...document.querySelectorAll(".card")];
const keys = { j: () => step(1), k: () => step(-1), n: () => step(1, true), p: () => step(-1, true) };
keys["+"] = keys["="] = () => zoom(playing.ride, 2);
keys["-"] = () => zoom(playing.ride, 0.5);
let selected = null;

for (const ride of rides) {
  ride.section.querySelectorAll(".card").forEach((card, index) => {
    Object.assign(card, { ride, reading: ride.readings[index] });
    if (card.reading.picture) card.querySelector("img").src = `data:image/jpeg;base64,${card.reading.picture}`;
  });
}

function filter() {
  const wanted = new FormData(filters);
  const unwanted = [...filters.querySelectorAll("[name=status]:not(:checked)")].map((box) => box.value);
  const cards = allCards();
  for (const card of cards) {
    card.hidden =
      unwanted.includes(card.dataset.status) ||
      !["", card.dataset.rule].includes(wanted.get("rule")) ||
      (wanted.has("flagged") && !("flagged" in card.dataset)) ||
      (wanted.has("unreviewed") && Boolean(card.dataset.action));
    if (marks.has(card.id)) marks.get(card.id).hidden = card.hidden;
  }
  document.getElementById("shown").textContent = cards.filter((card) => !card.hidden).length;
}

function select(card) {
  for (const old of document.querySelectorAll(".selected")) old.classList.remove("selected");
  selected = card;
  card.classList.add("selected");
  marks.get(card.id)?.classList.add("selected");
  if ("time" in card.dataset) seek(card.ride, Number(card.dataset.time));
  else playing = { ride: card.ride, time: 0, files: [] };
}

function reveal(card) {
  card.hidden = false; // a finding leads to its card whatever the filters
  select(card);
  card.focus({ preventScroll: true });
  const timeline = card.ride.section.querySelector(".timeline");
  const covered = timeline && getComputedStyle(timeline).position === "sticky" ? timeline.offsetHeight : 0;
  card.style.scrollMarginTop = `${covered + 24}px`;
  card.scrollIntoView({ block: "nearest" });
  // Cards out of sight have only a guessed height, so the first scroll lands near the card and not on it.
  requestAnimationFrame(() => requestAnimationFrame(() => selected === card && card.scrollIntoView({ block: "nearest" })));
}

function step(by, onlyFlagged) {
  const shown = allCards().filter((card) => card === selected || (onlyFlagged ? "flagged" in card.dataset : !card.hidden));
  const next = shown[shown.indexOf(selected) + by];
  if (next) reveal(next);
}

filters.addEventListener("change", filter);
document.addEventListener("click", (event) => {
  const [link, card] = ["[data-card]", ".card"].map((kind) => event.target.closest(kind));
  if (link) {
    event.preventDefault();
    reveal(document.getElementById(link.dataset.card));
  } else if (card?.isConnected && !event.target.closest("[data-do]")) select(card);
});
document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target.closest("select, #editor")) return;
  if (event.key === "Enter" && event.target.matches(".card")) select(event.target);
  const act = keys[event.key.toLowerCase()];
  if (!act) return;
  event.preventDefault();
  act();
});
const firstWithVideo = rides.find((ride) => ride.videos.length);
if (firstWithVideo) seek(firstWithVideo, firstWithVideo.readings[0]?.time ?? firstWithVideo.first);
