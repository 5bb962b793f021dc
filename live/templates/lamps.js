// Draws an appearance as SVG: each head from the top, with its notation beside it for those who cannot tell the colors.
const COLORS = {R: "#ff3b30", Y: "#ffc400", G: "#19d48a", L: "#dbe9ff", W: "#ffffff"}, UNLIT = "#2c323c";
const HEAD = /^(F?)(Y\|R|SDU|S\d+[A-Z]|P\d+|[A-Z])(?:\+(\d+)(F?)([WY]))?$/;
const CPL_DEGREES = {R: 0, Y: 45, G: 90, L: 135};  // of each color's pair, anticlockwise from level

function shape(name, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.append(...children);
  return element;
}

function lamp(color, radius, degrees = 0, reach = 0) {
  const angle = degrees * Math.PI / 180;
  return shape("circle", {cx: reach * Math.cos(angle), cy: -reach * Math.sin(angle), r: radius, fill: color ?? UNLIT});
}

function lampsOf(family, state) {
  const row = (color, degrees, reaches) => reaches.map(reach => lamp(color, 5, degrees, reach));
  const degrees = parseInt(state.slice(1));
  if (state === "SDU") return [shape("rect", {x: -14, y: -8, width: 28, height: 16, fill: COLORS.W})];
  if (state === "Y|R") return [lamp(COLORS.Y, 8, 180, 9), lamp(COLORS.R, 8, 0, 9)];
  if (state === "P1") return [lamp(COLORS.Y, 5)];
  if (state[0] === "P") return family === "pedestal" ? row(COLORS.W, degrees, [-9, 9]) : row(COLORS.Y, degrees, [-13, 0, 13]);
  if (state[0] === "S") {
    const blade = shape("rect", {x: 0, y: -3, width: 20, height: 6, fill: "#a3acba", transform: `rotate(${-degrees})`});
    return [blade, lamp(COLORS[state.at(-1)], 7)];
  }
  if (family === "cpl" && state in CPL_DEGREES) return row(COLORS[state], CPL_DEGREES[state], [-12, 12]);
  return [lamp(COLORS[state], 13)];
}

function drawLamps({family, heads}) {
  const notations = heads.split("/"), pitch = family === "cpl" ? 76 : 48;
  const groups = notations.map((notation, index) => {
    const [, flashing, state = "D", clock, orbitalFlashing, orbital] = notation.match(HEAD) ?? [];
    const lit = (flashes, ...lamps) => shape("g", {class: flashes ? "flashing" : ""}, ...lamps);
    const head = shape("g", {class: "head", transform: `translate(${pitch / 2} ${pitch * (index + .5)})`},
      shape("circle", {r: 21, fill: "#000", stroke: "#566070", "stroke-width": 2}), lit(flashing, ...lampsOf(family, state)),
      shape("text", {x: pitch / 2 + 2}, notation.split("+")[0]));
    if (clock) head.append(lit(orbitalFlashing, lamp(COLORS[orbital], 5, 90 - 30 * clock, 31)));
    return head;
  });
  const viewBox = `0 0 ${pitch + 4 + 11 * Math.max(2, ...notations.map(each => each.split("+")[0].length))} ${pitch * notations.length}`;
  return shape("svg", {viewBox, role: "img", "aria-label": `Lamps ${heads}`}, ...groups);
}
