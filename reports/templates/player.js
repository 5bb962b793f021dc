// The video: finds a file that this browser can play, and seeks it by the ride's seconds.
const data = JSON.parse(document.getElementById("data").textContent);
const rides = data.rides;
const player = document.getElementById("player");
const noVideo = document.getElementById("no-video");
const NUDGE = 0.001; // seconds on, since a time rounded down would show the frame before
let playing = { ride: rides[0], time: rides[0]?.first ?? 0, files: [] }; // the time asked for, and the files still to try

function clock(seconds, digits = 1) {
  const rounded = Number(seconds.toFixed(digits));
  const two = (number) => (number < 10 ? "0" : "") + number;
  const [hours, minutes, rest] = [Math.floor(rounded / 3600), Math.floor(rounded / 60) % 60, (rounded % 60).toFixed(digits)];
  return hours ? `${hours}:${two(minutes)}:${two(rest)}` : `${minutes}:${two(rest)}`;
}

function seek(ride, time) {
  const files = ride.videos.flatMap((parts) => {
    const part = parts.findLast((part) => part.begins <= time) ?? parts[0];
    return part.urls.map((url) => ({ url, begins: part.begins }));
  });
  const loaded = files.findIndex((file) => file.url === player.getAttribute("src"));
  playing = { ride, time, files: files.slice(Math.max(loaded, 0)) };
  movePlayhead(ride, time);
  if (!player) return;
  if (loaded < 0) load();
  else if (player.readyState > 0) show();
}

function now() {
  const showing = playing.files.length && player.readyState > 0 && !player.hidden;
  const beyond = showing && player.currentTime >= player.duration && playing.time > player.duration + playing.files[0].begins;
  return showing && !beyond ? Math.max(player.currentTime - NUDGE, 0) + playing.files[0].begins : playing.time;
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
  player.currentTime = playing.time - playing.files[0].begins + NUDGE;
}

player?.addEventListener("error", skipFile);
player?.addEventListener("loadedmetadata", show);
player?.addEventListener("timeupdate", () => movePlayhead(playing.ride, now()));
