"use strict";

// On a narrow screen the contents are a menu, which closes after a choice.
const contents = document.getElementById("contents");
const narrow = matchMedia("(max-width: 56rem)");
const foldContents = () => { contents.open = !narrow.matches; };
narrow.addEventListener("change", foldContents);
contents.querySelector("div").addEventListener("click", foldContents);
foldContents();

// An experiment's runs are loaded when its scatter is first opened.
for (const box of document.querySelectorAll(".scatter")) {
  box.addEventListener("toggle", () => {
    const script = document.createElement("script");
    script.addEventListener("runs", event => showScatter(box, event.detail));
    script.addEventListener("error", () => box.append("The data is missing: keep the folder report/ beside this page."));
    script.src = box.dataset.runs;
    document.head.append(script);
  }, {once: true});
}

const AT_LIMIT = -1;
const spell = value => value === AT_LIMIT ? "hit a limit" : value.toLocaleString("en", {maximumSignificantDigits: 4});

function showScatter(box, runs) {
  box.append(document.getElementById("scatter").content.cloneNode(true));
  const form = box.querySelector("form");
  const {x, y, metric, k} = form.elements;
  for (const select of [x, y]) {
    select.append(...runs.algorithms.map((algorithm, i) => new Option(algorithm.name, i)));
  }
  // It opens on the first algorithm that has a baseline to be set against.
  const indexOf = name => runs.algorithms.findIndex(algorithm => algorithm.name === name);
  const rival = runs.algorithms.find(algorithm => algorithm.reference !== algorithm.name && indexOf(algorithm.reference) >= 0);
  [x.value, y.value] = rival ? [indexOf(rival.reference), indexOf(rival.name)] : [0, 1];

  const update = () => {
    const across = runs.algorithms[x.value], up = runs.algorithms[y.value];
    for (const option of metric.options) {
      option.disabled = !(across.values[option.value] && up.values[option.value]);
    }
    if (metric.selectedOptions[0].disabled) metric.selectedIndex = 0;
    const pointsAt = paths => runs.instances
      .map((instance, i) => ({instance, x: across.values[metric.value][paths]?.[i], y: up.values[metric.value][paths]?.[i]}))
      .filter(point => point.x != null && point.y != null);
    const ks = Object.keys(across.values[metric.value]).filter(paths => pointsAt(paths).length > 0);
    const chosen = ks.includes(k.value) ? k.value : ks.at(-1);
    k.replaceChildren(...ks.map(paths => new Option(Number(paths).toLocaleString("en"), paths, false, paths === chosen)));
    drawScatter(box, pointsAt(chosen), across.name, up.name, metric.selectedOptions[0].text);
  };
  form.addEventListener("change", update);
  update();
}

// scale spans the values, logarithmically if they are positive and far apart.
// share(value) runs from 0 to 1.
function scale(values) {
  const least = values.reduce((a, b) => Math.min(a, b), Infinity);
  const most = values.reduce((a, b) => Math.max(a, b), 0);
  const ticks = [];
  if (least > 0 && most >= 6 * least) {
    // The axis runs from a label at or below the least value to one at or above the most.
    const decades = Math.log10(most / least), stride = Math.ceil(decades / 5);
    for (let exponent = Math.floor(Math.log10(least)); !(ticks.at(-1) >= most); exponent += stride) {
      ticks.push(...(decades < 1.8 ? [1, 2, 5] : [1]).map(digit => digit * 10 ** exponent));
    }
    const labels = ticks.slice(Math.max(0, ticks.findLastIndex(v => v <= least)), ticks.findIndex(v => v >= most) + 1);
    const margin = (labels.at(-1) / labels[0]) ** 0.04, low = labels[0] / margin, high = labels.at(-1) * margin;
    return {log: true, ticks: labels, share: v => Math.log(v / low) / Math.log(high / low)};
  }
  const high = 1.06 * (most || 1), decade = 10 ** Math.floor(Math.log10(high / 6));
  const step = [1, 2, 5, 10].map(multiple => multiple * decade).find(step => high / step <= 6);
  for (let i = 0; i * step <= high; i++) ticks.push(i * step);
  return {log: false, ticks, share: v => v / high};
}

function drawScatter(box, points, across, up, measure) {
  const svg = box.querySelector("svg"), pointed = box.querySelector(".pointed");
  svg.replaceChildren();
  const add = (tag, attributes, text = "") => {
    const element = document.createElementNS(svg.namespaceURI, tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    element.textContent = text;
    return svg.appendChild(element);
  };
  // Both axes have one scale, so that the diagonal means a tie. A run that hit
  // a limit has no value, and lies in a lane beyond the end of its axis.
  const left = 76, bottom = 384, side = 320, lane = 24;
  const axis = scale(points.flatMap(point => [point.x, point.y]).filter(value => value !== AT_LIMIT));
  const along = value => value === AT_LIMIT ? side + lane : side * axis.share(value);
  const solved = points.filter(point => point.x !== AT_LIMIT && point.y !== AT_LIMIT);
  for (const value of solved.length < points.length ? [...axis.ticks, AT_LIMIT] : axis.ticks) {
    const at = along(value);
    const label = value === AT_LIMIT ? "limit" : value.toLocaleString("en", {maximumSignificantDigits: 3, notation: value < 1e4 ? "standard" : "compact"});
    add("line", {x1: left + at, x2: left + at, y1: bottom, y2: bottom - side});
    add("line", {x1: left, x2: left + side, y1: bottom - at, y2: bottom - at});
    add("text", {x: left + at, y: bottom + 18, "text-anchor": "middle"}, label);
    add("text", {x: left - 7, y: bottom - at + 4, "text-anchor": "end"}, label);
  }
  add("line", {class: "diagonal", x1: left, y1: bottom, x2: left + side, y2: bottom - side});
  const title = {class: "label", "text-anchor": "middle"};
  add("text", {...title, x: left + side / 2, y: 22}, measure + (axis.log ? ", log scale" : ""));
  add("text", {...title, x: left + side / 2, y: bottom + 42}, across);
  add("text", {...title, transform: `translate(20 ${bottom - side / 2}) rotate(-90)`}, up);
  for (const point of points) {
    const limited = point.x === AT_LIMIT || point.y === AT_LIMIT;
    const dot = add("circle", {class: limited ? "limit" : "", cx: left + along(point.x), cy: bottom - along(point.y), r: 4});
    dot.addEventListener("pointerenter", () => {
      pointed.textContent = `Instance ${point.instance}: ${across} ${spell(point.x)}, ${up} ${spell(point.y)}.`;
    });
  }

  const above = solved.filter(point => point.y > point.x).length, below = solved.filter(point => point.y < point.x).length;
  box.querySelector(".tally").textContent = points.length === 0 ? "These two have no finished run in common." :
    `Instances on which ${across} needs less: ${above}; ${up}: ${below}; ties: ${solved.length - above - below}; at a limit: ${points.length - solved.length}.`;
  pointed.textContent = points.length === 0 ? "" : "Point at a dot to see its instance.";
}
