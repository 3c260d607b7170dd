"use strict";

const MARK = [213, 0, 143, 255];
const MOST_ZOOM = 64, GRID_ZOOM = 12, FLICKER_MS = 450;
const ENGINES = {minirender: "minirender", chromium: "Chromium"};

const byId = id => document.getElementById(id);
const {seconds, tests, pictures} = JSON.parse(byId("data").textContent);
const counted = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;

/** Strings among the children become text, never markup. */
function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), {className});
  made.append(...children);
  return made;
}

function tone({unexpected, status}) {
  if (unexpected) return "bad";
  return {pass: "good", skip: "skip"}[status] ?? "known";
}

const badge = result => element("span", `badge ${tone(result)}`, result.heading);

// The pictures. Three panes share one view, whose centre is (x, y) in the picture's pixels.

const panes = [...document.querySelectorAll("figure")].map(figure => {
  const [caption, canvas, readout] = figure.children;
  return {caption, canvas, readout};
});
const view = {x: 0, y: 0, zoom: 1, fits: true, pixel: null, turn: 0, timer: null};
let layers = [], differing = [], pairs = [], latestLoad = 0;

function layer(caption, width, height) {
  const canvas = Object.assign(document.createElement("canvas"), {width, height});
  return {caption, canvas, context: canvas.getContext("2d", {willReadFrequently: true})};
}

async function decoded(number) {
  const image = new Image();
  image.src = `data:image/png;base64,${pictures[number]}`;
  await image.decode();
  return image;
}

function differenceOf(first, second) {
  const {width, height} = first.canvas, made = layer("", width, height);
  const image = first.context.getImageData(0, 0, width, height), a = image.data;
  const b = second.context.getImageData(0, 0, width, height).data;
  let most = 0;
  for (let i = 0; i < a.length; i += 4) {
    const levels = Math.max(Math.abs(a[i] - b[i]), Math.abs(a[i + 1] - b[i + 1]), Math.abs(a[i + 2] - b[i + 2]));
    if (levels) differing.push(i / 4);
    most = Math.max(most, levels);
    for (let c = 0; c < 4; c++) a[i + c] = levels ? MARK[c] : 255 - (255 - a[i + c]) / 5;
  }
  made.context.putImageData(image, 0, 0);
  made.caption = most ? `Difference: ${counted(differing.length, "pixel")}, up to ${most}` : "No difference";
  return made;
}

async function showPair() {
  const pair = pairs[byId("pair").selectedIndex], load = ++latestLoad;
  const images = await Promise.all(pair.sides.map(([, number]) => decoded(number)));
  if (load !== latestLoad) return;
  differing = [];
  layers = images.map((image, i) => {
    const made = layer(pair.sides[i][0], image.width, image.height);
    made.context.drawImage(image, 0, 0);
    return made;
  });
  if (layers.length === 2) layers.push(differenceOf(...layers));
  byId("next").disabled = !differing.length;
  byId("flicker").disabled = layers.length < 2;
  paint();
}

function paint() {
  if (!layers.length || byId("viewer").hidden) return;
  const {width, height} = layers[0].canvas, {clientWidth, clientHeight} = panes[0].canvas;
  if (view.fits) {
    const zoom = Math.min(clientWidth / width, clientHeight / height, 1);
    Object.assign(view, {x: width / 2, y: height / 2, zoom});
  }
  byId("zoom").value = `${Math.round(view.zoom * 100)}%`;
  panes.forEach((pane, i) => paintPane(pane, layers[i === 0 && layers[1] ? view.turn : i]));
}

function paintPane({caption, canvas, readout}, shown) {
  const ratio = devicePixelRatio, size = view.zoom * ratio, context = canvas.getContext("2d");
  canvas.width = canvas.clientWidth * ratio;
  canvas.height = canvas.clientHeight * ratio;
  caption.textContent = caption.title = shown?.caption ?? "No picture";
  readout.value = shown && view.pixel ? describePixel(shown) : "";
  if (!shown) return;
  const left = Math.round(canvas.width / 2 - view.x * size), top = Math.round(canvas.height / 2 - view.y * size);
  context.imageSmoothingEnabled = size < 1;
  context.drawImage(shown.canvas, left, top, shown.canvas.width * size, shown.canvas.height * size);
  context.fillStyle = `rgb(${MARK.slice(0, 3)})`;
  // Zoomed out, a lone pixel would fade away.
  if (shown === layers[2] && size < 2 && differing.length < 5000)
    for (const [x, y] of differing.map(pixelAt)) context.fillRect(left + x * size - 1, top + y * size - 1, 3, 3);
  if (view.zoom < GRID_ZOOM) return;
  context.fillStyle = "#80808040";
  for (let x = left % size; x < canvas.width; x += size) context.fillRect(Math.round(x), 0, 1, canvas.height);
  for (let y = top % size; y < canvas.height; y += size) context.fillRect(0, Math.round(y), canvas.width, 1);
  for (const [color, lineWidth] of view.pixel ? [["white", 4], ["black", 2]] : []) {
    Object.assign(context, {strokeStyle: color, lineWidth});
    context.strokeRect(left + view.pixel[0] * size, top + view.pixel[1] * size, size, size);
  }
}

const pixelAt = index => [index % layers[0].canvas.width, Math.floor(index / layers[0].canvas.width)];
const colorIn = ({context}) => [...context.getImageData(...view.pixel, 1, 1).data].slice(0, 3);

function describePixel(shown) {
  if (shown !== layers[2]) return `rgb(${colorIn(shown).join(" ")})`;
  const other = colorIn(layers[1]);
  return `at ${view.pixel.join(", ")}: ${colorIn(layers[0]).map((n, c) => Math.abs(n - other[c])).join(" ")}`;
}

function pointAt(x, y) {
  const {width, height} = layers[0].canvas;
  view.pixel = x >= 0 && y >= 0 && x < width && y < height ? [Math.floor(x), Math.floor(y)] : null;
  paint();
}

function centreOn(x, y) {
  Object.assign(view, {x: x + 0.5, y: y + 0.5, fits: false});
  pointAt(x, y);
}

function zoomBy(factor, [x, y] = [view.x, view.y]) {
  const zoom = Math.max(1 / 16, Math.min(view.zoom * factor, MOST_ZOOM)), kept = view.zoom / zoom;
  Object.assign(view, {x: x + (view.x - x) * kept, y: y + (view.y - y) * kept, zoom, fits: false});
  paint();
}

/** To the next power of two, at which pixels are even. */
function zoomStep(direction, about) {
  const power = Math.log2(view.zoom), next = direction > 0 ? Math.floor(power + 1.01) : Math.ceil(power - 1.01);
  zoomBy(2 ** next / view.zoom, about);
}

function goToNextDifference() {
  const from = view.pixel && !view.fits ? view.pixel[1] * layers[0].canvas.width + view.pixel[0] : -1;
  view.zoom = Math.max(view.zoom, 16);
  centreOn(...pixelAt(differing.find(index => index > from) ?? differing[0]));
}

function toggleFlicker() {
  clearInterval(view.timer);
  view.turn = 0;
  view.timer = view.timer ? null : setInterval(() => { view.turn ^= 1; paint(); }, FLICKER_MS);
  byId("flicker").setAttribute("aria-pressed", Boolean(view.timer));
  byId("panes").classList.toggle("flickering", Boolean(view.timer));
  paint();
}

for (const {canvas} of panes) {
  const under = ({offsetX, offsetY}) => [
    view.x + (offsetX - canvas.clientWidth / 2) / view.zoom,
    view.y + (offsetY - canvas.clientHeight / 2) / view.zoom,
  ];
  canvas.onpointerdown = event => canvas.setPointerCapture(event.pointerId);
  canvas.onpointermove = event => {
    if (event.buttons) {
      view.x -= event.movementX / view.zoom;
      view.y -= event.movementY / view.zoom;
      view.fits = false;
    }
    if (layers.length) pointAt(...under(event));
  };
  canvas.ondblclick = event => zoomStep(event.shiftKey ? -1 : 1, under(event));
  canvas.onwheel = event => {
    event.preventDefault();
    zoomBy(2 ** (-event.deltaY / 200), under(event));
  };
}
new ResizeObserver(paint).observe(byId("panes"));
byId("pair").onchange = showPair;
byId("flicker").onclick = toggleFlicker;
byId("next").onclick = goToNextDifference;
byId("in").onclick = () => zoomStep(1);
byId("out").onclick = () => zoomStep(-1);
byId("fit").onclick = () => { view.fits = true; paint(); };

// One test.

let current = null;

/** Each pair of pictures worth comparing, with an unexpected result's first. */
function pairsOf({results}) {
  const drawn = results.filter(result => result.picture !== null);
  const found = drawn.toSorted((a, b) => b.unexpected - a.unexpected).flatMap(result => {
    const engine = results.length > 1 ? `${ENGINES[result.engine]}: ` : "", test = ["Test", result.picture];
    if (!result.comparisons.length) return [{label: `${engine}test`, sides: [test]}];
    return result.comparisons.map(({relation, name, picture}) => ({
      label: `${engine}test ${relation} ${name}`,
      sides: [test, [relation === "==" ? "Reference" : "Reference, which must differ", picture]],
    }));
  });
  if (drawn.length > 1) {
    const sides = drawn.map(result => [`Test in ${ENGINES[result.engine]}`, result.picture]);
    found.push({label: "minirender against Chromium", sides});
  }
  return found;
}

function select(test) {
  current?.button.removeAttribute("aria-current");
  current = test;
  byId("detail").hidden = !test;
  if (!test) return;
  test.button.setAttribute("aria-current", true);
  test.button.scrollIntoView({block: "nearest"});
  for (const field of ["name", "title", "diagnosis"]) byId(field).textContent = test[field];
  byId("verdicts").replaceChildren(...test.results.flatMap(result => [
    element("p", "", element("b", "", ENGINES[result.engine]), badge(result), result.message),
    element("ul", "", ...result.warnings.map(warning => element("li", "", warning))),
  ]));
  pairs = pairsOf(test);
  byId("pair").replaceChildren(...pairs.map(pair => new Option(pair.label)));
  byId("viewer").hidden = !pairs.length;
  Object.assign(view, {fits: true, pixel: null});
  if (pairs.length) showPair();
}

// The list, its counts and its filter.

const telling = ({results}) => results.find(result => result.unexpected) ?? results[0];
const rank = test => ["bad", "known", "skip", "good"].indexOf(tone(telling(test))) - test.disagrees / 2;
tests.sort((a, b) => rank(a) - rank(b));

const groups = [{label: "all", tone: "", members: tests}];
for (const [label, members] of Map.groupBy(tests, test => test.results[0].heading))
  groups.push({label, tone: tone(members[0].results[0]), members});
const statusGroups = groups.slice(1);
for (const [label, groupTone, belongs] of [
  ["unexpected in Chromium", "bad", test => test.results[1]?.unexpected],
  ["where engines disagree", "known", test => test.disagrees],
])
  if (tests.some(belongs)) groups.push({label, tone: groupTone, members: tests.filter(belongs)});
let chosenGroup = groups[0], listed = [];

function applyFilter() {
  const words = byId("filter").value.toLowerCase().split(/\s+/);
  listed = chosenGroup.members.filter(test => words.every(word => test.words.includes(word)));
  byId("tests").replaceChildren();
  for (const test of listed) byId("tests").append(test.row);
  byId("nothing").hidden = listed.length > 0;
  for (const group of groups) group.button.setAttribute("aria-pressed", group === chosenGroup);
  if (!listed.includes(current)) select(listed[0]);
}

for (const test of tests) {
  const folder = test.name.split(/ [=!]= /)[0].match(/^.*\//)?.[0] ?? "";
  const note = telling(test) === test.results[0] ? folder : `in Chromium · ${folder}`;
  const label = element("span", "label", element("span", "", test.name.slice(folder.length)), element("small", "", note));
  test.button = Object.assign(element("button", "", label, badge(telling(test))), {title: test.name});
  test.button.onclick = () => select(test);
  test.row = element("li", "", test.button);
  test.words = [test.name, test.title, ...test.results.map(result => result.message)].join(" ").toLowerCase();
}
for (const group of groups) {
  group.button = element("button", group.tone, element("b", "", group.members.length), ` ${group.label}`);
  group.button.onclick = () => { chosenGroup = group; applyFilter(); };
  byId("counts").append(group.button);
}
for (const group of statusGroups)
  byId("bar").appendChild(element("span", group.tone)).style.flexGrow = group.members.length;
const unexpected = tests.filter(test => test.unexpected).length;
byId("summary").textContent = `${counted(tests.length, "test")} in ${seconds.toFixed(1)} s, ${unexpected || "none"} unexpected`;
byId("filter").oninput = applyFilter;
applyFilter();

// The keyboard.

const BUTTON_KEYS = {f: "flicker", d: "next", 0: "fit", "+": "in", "=": "in", "-": "out"};
const ARROWS = {ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1]};

document.onkeydown = event => {
  const {key, target} = event;
  if (event.ctrlKey || event.metaKey || event.altKey || target.matches("input, select")) return;
  if (key === "j" || key === "k") select(listed[listed.indexOf(current) + (key === "j" ? 1 : -1)] ?? current);
  else if (key === "/") byId("filter").focus();
  else if (key in BUTTON_KEYS) byId(BUTTON_KEYS[key]).click();
  else if (key in ARROWS && layers.length && !view.fits)
    centreOn(...(view.pixel ?? [view.x, view.y]).map((n, i) => Math.floor(n) + ARROWS[key][i]));
  else return;
  event.preventDefault();
};
