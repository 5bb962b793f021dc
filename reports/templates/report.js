"use strict";
const cards = [...document.querySelectorAll(".card")];
const marks = new Map([...document.querySelectorAll(".mark")].map((mark) => [mark.dataset.card, mark]));
const filters = document.getElementById("filters");
const player = document.getElementById("player");
const noVideo = document.getElementById("no-video");
let selected = null;
let playing = null; // the ride, the ride's time asked for, and the files still to try

function filter() {
  const wanted = new FormData(filters);
  const statuses = wanted.getAll("status");
  for (const card of cards) {
    card.hidden =
      !statuses.includes(card.dataset.status) ||
      !["", card.dataset.rule].includes(wanted.get("rule")) ||
      (wanted.has("flagged") && !("flagged" in card.dataset));
    if (marks.has(card.id)) marks.get(card.id).hidden = card.hidden;
  }
  document.getElementById("shown").textContent = cards.filter((card) => !card.hidden).length;
}

function select(card) {
  for (const old of document.querySelectorAll(".selected")) old.classList.remove("selected");
  selected = card;
  card.classList.add("selected");
  marks.get(card.id)?.classList.add("selected");
  if ("time" in card.dataset) seek(card.closest(".ride"), Number(card.dataset.time));
}

function reveal(card) {
  select(card);
  card.focus({ preventScroll: true });
  card.scrollIntoView({ block: "nearest" });
}

function seek(ride, time) {
  if (!player) return;
  const files = JSON.parse(ride.dataset.videos).flatMap((parts) => {
    const part = parts.findLast((part) => part.begins <= time) ?? parts[0];
    return part.urls.map((url) => ({ url, begins: part.begins }));
  });
  const loaded = files.findIndex((file) => file.url === player.getAttribute("src"));
  playing = { ride, time, files: files.slice(Math.max(loaded, 0)) };
  if (loaded < 0) load();
  else if (player.readyState > 0) show();
}

function load() {
  if (playing.files.length) {
    player.src = playing.files[0].url;
    return;
  }
  player.removeAttribute("src");
  player.load();
  player.hidden = true;
  noVideo.hidden = false;
}

function skipFile() {
  playing.files.shift();
  load();
}

function show() {
  if (!player.videoWidth) return skipFile(); // the browser can play only its sound
  player.hidden = false;
  noVideo.hidden = true;
  // A millisecond on, since a time rounded down would show the frame before.
  player.currentTime = playing.time - playing.files[0].begins + 0.001;
}

function movePlayhead() {
  if (!playing.files.length) return;
  const { first, seconds } = playing.ride.dataset;
  const share = (player.currentTime + playing.files[0].begins - first) / seconds;
  for (const playhead of document.querySelectorAll(".playhead")) {
    playhead.hidden = !playing.ride.contains(playhead);
    playhead.style.left = `${100 * Math.min(Math.max(share, 0), 1)}%`;
  }
}

filters.addEventListener("change", filter);
document.addEventListener("click", (event) => {
  const [mark, lane, card] = [".mark", ".lane", ".card"].map((kind) => event.target.closest(kind));
  if (mark) reveal(document.getElementById(mark.dataset.card));
  else if (card) select(card);
  else if (lane) {
    const ride = lane.closest(".ride");
    const { left, width } = lane.getBoundingClientRect();
    seek(ride, Number(ride.dataset.first) + (ride.dataset.seconds * (event.clientX - left)) / width);
  }
});
document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target.matches("select")) return;
  if (event.key === "Enter" && event.target.matches(".card")) select(event.target);
  const step = { j: 1, k: -1 }[event.key.toLowerCase()];
  const shown = cards.filter((card) => !card.hidden || card === selected);
  const next = step && shown[shown.indexOf(selected) + step];
  if (next) reveal(next);
});
if (player) {
  player.addEventListener("error", skipFile);
  player.addEventListener("loadedmetadata", show);
  player.addEventListener("timeupdate", movePlayhead);
  const ride = [...document.querySelectorAll(".ride")].find((ride) => ride.dataset.videos !== "[]");
  seek(ride, Number(ride.querySelector("[data-time]")?.dataset.time ?? ride.dataset.first));
}
