// Each ride's timeline is a strip that zooming widens, inside a window that scrolls.
const CLOSEST_SECONDS = 5;
const TICK_SECONDS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 21600, 86400];
const TICK_PX = 70;
const ROOM_PX = 14; // for each mark, below which its lamps become stripes

document.querySelectorAll(".ride").forEach((section, index) => {
  const ride = rides[index];
  Object.assign(ride, { section, seconds: ride.last - ride.first || 1, zoom: 1 });
  ride.train = document.querySelector(`.route[data-ride="${index}"] .train`);
  if (!(ride.window = section.querySelector(".window"))) return;
  ride.strip = ride.window.firstElementChild;
  ride.crowd = Math.max(...[...ride.strip.querySelectorAll(".lane")].map((lane) => lane.childElementCount));
  ride.window.addEventListener("scroll", () => drawAxis(ride));
  new ResizeObserver(() => drawAxis(ride)).observe(ride.window);
  ride.window.addEventListener("wheel", (event) => {
    if (!event.ctrlKey && !event.metaKey) return; // a pinch on a touchpad comes as Ctrl and the wheel
    event.preventDefault();
    zoom(ride, Math.exp(-event.deltaY / 200), event.clientX - ride.window.getBoundingClientRect().left);
  }, { passive: false });
  for (const button of section.querySelectorAll("[data-zoom]")) {
    button.addEventListener("click", () => zoom(ride, Number(button.dataset.zoom)));
  }
  ride.strip.addEventListener("click", (event) => {
    const { left, width } = ride.strip.getBoundingClientRect();
    if (!event.target.closest(".mark")) seek(ride, ride.first + (ride.seconds * (event.clientX - left)) / width);
  });
});

addEventListener("beforeprint", () => rides.forEach((ride) => zoom(ride, 0)));

function pixelOf(ride, time) {
  return ((time - ride.first) / ride.seconds) * ride.zoom * ride.window.clientWidth;
}

// Keeps still the point `anchor` pixels into the window: by default the playhead if it shows, or else the middle.
function zoom(ride, factor, anchor) {
  if (!ride.window) return;
  const { scrollLeft, clientWidth } = ride.window;
  const playhead = playing.ride === ride ? pixelOf(ride, now()) - scrollLeft : -1;
  const follow = anchor === undefined && playhead >= 0 && playhead <= clientWidth;
  const share = (scrollLeft + (follow ? playhead : (anchor ?? clientWidth / 2))) / (ride.zoom * clientWidth);
  ride.zoom = Math.max(1, Math.min(ride.zoom * factor, ride.seconds / CLOSEST_SECONDS));
  ride.strip.style.width = `${100 * ride.zoom}%`;
  ride.window.scrollLeft = share * ride.zoom * clientWidth - (anchor ?? clientWidth / 2);
  drawAxis(ride);
}

function drawAxis(ride) {
  const { scrollLeft, clientWidth } = ride.window;
  const perSecond = (ride.zoom * clientWidth) / ride.seconds;
  const step = TICK_SECONDS.find((seconds) => seconds * perSecond >= TICK_PX) ?? ride.seconds;
  const [from, to] = [scrollLeft, scrollLeft + clientWidth].map((pixel) => ride.first + pixel / perSecond);
  const ticks = [];
  for (let time = Math.ceil(from / step) * step; time < to - 40 / perSecond; time += step) {
    const tick = document.createElement("span");
    tick.textContent = clock(time, 0);
    tick.style.left = `${(100 * (time - ride.first)) / ride.seconds}%`;
    ticks.push(tick);
  }
  ride.strip.querySelector(".axis").replaceChildren(...ticks);
  ride.strip.classList.toggle("dense", ride.crowd * ROOM_PX > ride.zoom * clientWidth);
}

function movePlayhead(playingRide, time) {
  for (const ride of rides) {
    const point = ride === playingRide && ride.route && (ride.route.findLast(([at]) => at <= time) ?? ride.route[0]);
    ride.train?.setAttribute("visibility", point ? "visible" : "hidden");
    if (point) ride.train.setAttribute("transform", `translate(${point[1]} ${point[2]})`);
    if (!ride.window) continue;
    const playhead = ride.strip.querySelector(".playhead");
    playhead.hidden = ride !== playingRide;
    if (playhead.hidden) continue;
    playhead.style.left = `${100 * Math.min(Math.max((time - ride.first) / ride.seconds, 0), 1)}%`;
    const pixel = pixelOf(ride, time);
    const { scrollLeft, clientWidth } = ride.window;
    if (pixel < scrollLeft || pixel > scrollLeft + clientWidth) ride.window.scrollLeft = pixel - clientWidth / 2;
  }
}
