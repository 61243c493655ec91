"use strict";
// The grammar's text only ever reaches the page as text nodes.
const data = JSON.parse(document.getElementById("data").textContent);
const WHOLE_DRAWING_STATES = 24, NEIGHBOURS = 12, SHOWN_TOKENS = 12;

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  for (const child of children.flat(Infinity)) node.append(child);
  return node;
}
const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const section = (id) => document.getElementById(id);
const range = (from, to) => Array.from({ length: Math.max(0, to - from) }, (_, index) => from + index);
const shorten = (text, most) => (text.length > most ? text.slice(0, most - 1) + "…" : text);

function groupBy(values, key) {
  const groups = new Map();
  for (const value of values) (groups.get(key(value)) ?? groups.set(key(value), []).get(key(value))).push(value);
  return groups;
}

const states = data.states.map(([kernel, lookaheads, symbols, targets, decided]) => ({
  kernel, lookaheads, symbols: data.pool[symbols], targets, decided, origins: [],
}));
states.forEach((state, number) => state.targets.forEach((target) => states[target].origins.push(number)));
const alternatives = groupBy(range(0, data.productions.length), (production) => data.productions[production][0]);
const conflicts = groupBy(data.conflicts, (conflict) => conflict[0]);
const resolutions = groupBy(data.resolutions, (resolution) => resolution[0]);
const accept = data.names.length - 1;

function members(set) {
  const digits = [...data.pool[set]];
  return digits.flatMap((digit, at) => range(0, 4).filter((bit) => (parseInt(digit, 16) >> bit) & 1).map((bit) => 4 * at + bit));
}

function itemText([production, dot]) {
  const [rule, ...names] = data.productions[production].map((symbol) => data.names[symbol]);
  const symbols = [...(data.spellings[production] ?? names)];
  if (dot !== undefined) symbols.splice(dot, 0, "•");
  return `${rule} = ${symbols.join(" ") || "ε"}`;
}

/** The kernel items and then the predicted ones, each as production, dot and lookahead set. */
function itemsOf(state) {
  const predicted = state.symbols.filter((symbol) => symbol >= data.terminals);
  return [
    ...state.kernel.map((item, slot) => [...item, state.lookaheads[slot]]),
    ...predicted.flatMap((rule, at) =>
      alternatives.get(rule).map((production) => [production, 0, state.lookaheads[state.kernel.length + at]])),
  ];
}

/** A map from symbol to the kind of action and its argument. */
function actionsOf(state) {
  const actions = new Map();
  for (const [production, dot, set] of itemsOf(state)) {
    if (dot === data.productions[production].length - 1) members(set).forEach((terminal) => actions.set(terminal, ["reduce", production]));
  }
  state.symbols.forEach((symbol, at) => {
    const target = state.targets[at];
    const accepts = symbol === 0 && states[target].kernel.some(([production]) => data.productions[production][0] === accept);
    actions.set(symbol, accepts ? ["accept"] : [symbol < data.terminals ? "shift" : "goto", target]);
  });
  for (const [terminal, ...action] of state.decided) actions.set(terminal, action);
  return new Map([...actions].sort((one, other) => one[0] - other[0]));
}

const stateLink = (number, text = `state ${number}`) =>
  html("a", { href: `#state-${number}`, title: itemText(states[number].kernel[0]) }, text);
const ruleLink = (production, text = itemText([production])) =>
  html("a", { href: `#rule-${production}`, title: itemText([production]) }, text);

function actionView([kind, argument], isBrief) {
  if (kind === "goto") return stateLink(argument, isBrief ? `${argument}` : undefined);
  if (kind === "shift") return isBrief ? stateLink(argument, `s${argument}`) : ["shift to ", stateLink(argument)];
  if (kind === "reduce") return isBrief ? ruleLink(argument, `r${argument}`) : ["reduce ", ruleLink(argument)];
  return argument !== undefined && !isBrief ? argument : html("span", { title: argument ?? "" }, kind);
}

function tokensView(terminals) {
  const names = terminals.map((terminal) => data.names[terminal]);
  if (names.length <= SHOWN_TOKENS) return names.join(" ");
  const summary = `${names.slice(0, SHOWN_TOKENS / 2).join(" ")} … (${names.length})`;
  return html("details", {}, html("summary", {}, summary), names.join(" "));
}

/** A table that shows `size` of its entries at a time. */
function paged(entries, size, headings, rowOf, attributes = {}) {
  const holder = html("div", {});
  const show = (from) => {
    const turn = (text, to) => Object.assign(html("button", {}, text), { disabled: to < 0 || to >= entries.length, onclick: () => show(to) });
    const page = entries.slice(from, from + size);
    const position = `${from + 1} to ${from + page.length} of ${entries.length}`;
    const controls = entries.length > size ? [html("p", {}, turn("Previous", from - size), turn("Next", from + size), position)] : [];
    const head = html("thead", {}, html("tr", {}, headings(page).map((heading) => html("th", {}, heading))));
    holder.replaceChildren(...controls, html("div", { class: "scroll" }, html("table", attributes, head, html("tbody", {}, page.map(rowOf)))));
  };
  if (entries.length) show(0);
  else holder.append("None.");
  return Object.assign(holder, { turnTo: (index) => show(index - (index % size)) });
}
const row = (attributes, ...cells) => html("tr", attributes, cells.map((cell) => html("td", {}, cell)));

/** Draws columns of states, with the transitions that `isDrawn` picks. */
function drawing(columns, current, lines, isDrawn) {
  const CHARACTER = 7.9, LINE = 18, GAP = 18, ALLEY = 150;
  const boxes = new Map();
  let left = 10, height = 0;
  for (const column of columns.filter((column) => column.length)) {
    const texts = column.map((number) => {
      const { kernel } = states[number];
      const more = kernel.length > lines ? ` (${kernel.length} items)` : "";
      return [`State ${number}${more}`, ...kernel.slice(0, lines).map((item) => shorten(itemText(item), 44))];
    });
    const width = CHARACTER * Math.max(...texts.flat().map((text) => text.length)) + 16;
    let top = 40;
    column.forEach((number, at) => {
      boxes.set(number, { left, top, width, height: LINE * texts[at].length + 8, text: texts[at] });
      top += boxes.get(number).height + GAP;
    });
    [left, height] = [left + width + ALLEY, Math.max(height, top)];
  }
  const edges = [], labels = [];
  for (const [number, from] of boxes) {
    states[number].targets.forEach((target, at) => {
      const to = boxes.get(target), symbol = states[number].symbols[at];
      if (!to || !isDrawn(number, target)) return;
      // Forward edges enter from the left. The others come round to the right side.
      const isForward = to.left > from.left;
      const [x1, y1] = [to.left < from.left ? from.left : from.left + from.width, from.top + from.height * (isForward ? 0.4 : 0.8)];
      const [x2, y2] = [isForward ? to.left : to.left + to.width, to.top + to.height * (isForward ? 0.5 : 0.15)];
      const [c1, c2] = [x1 + (to.left < from.left ? -60 : 60), x2 + (isForward ? -60 : 60)];
      // One that goes back over several columns dips below them.
      const dip = from.left - to.left > to.width + ALLEY + 1 ? height + 40 : undefined;
      const path = `M${x1},${y1}C${c1},${dip ?? y1} ${c2},${dip ?? y2} ${x2},${y2}`;
      edges.push(svg("path", { class: symbol < data.terminals ? "edge" : "edge goto", d: path }));
      const place = { class: "label", x: x2 + (isForward ? -10 : 10), y: y2 - 5, "text-anchor": isForward ? "end" : "start" };
      labels.push(svg("text", place, shorten(data.names[symbol], 17)));
    });
  }
  const nodes = [...boxes].map(([number, box]) =>
    svg("a", { href: `#state-${number}`, class: `${number === current ? "current" : ""} ${conflicts.has(number) ? "conflict" : ""}` },
      svg("rect", { x: box.left, y: box.top, width: box.width, height: box.height, rx: 5 }),
      box.text.map((text, at) => svg("text", { x: box.left + 8, y: box.top + LINE * (at + 1), "font-weight": at ? 400 : 700 }, text))));
  const arrow = svg("marker", { id: "arrow", viewBox: "0 0 10 10", refX: 10, refY: 5, markerWidth: 8, markerHeight: 8, orient: "auto" },
    svg("path", { d: "M0,0L10,5L0,10z", fill: "#888" }));
  // It shrinks to fit the window, for as long as it stays legible.
  const size = { viewBox: `0 0 ${left} ${height}`, style: `width: clamp(${0.55 * left}px, 100%, ${left}px)` };
  return html("div", { class: "scroll" }, svg("svg", size, arrow, edges, nodes, labels));
}

function wholeDrawing(current) {
  const columns = [range(0, states.length).filter((number) => !states[number].origins.length)];
  const placed = new Set(columns[0]);
  while (placed.size < states.length) {
    columns.push(columns.at(-1).flatMap((number) => states[number].targets).filter((target) => !placed.has(target) && placed.add(target)));
  }
  return [html("h3", {}, "The automaton"), drawing(columns, current, 4, () => true)];
}

function neighbourhood(current) {
  const { origins, targets } = states[current], placed = new Set([current]);
  const some = (numbers) => numbers.filter((number) => !placed.has(number)).slice(0, NEIGHBOURS).filter((number) => placed.add(number));
  const after = some([...targets].reverse()), before = some(origins);
  const counts = `${origins.length} states lead here, and it has ${targets.length} transitions. Up to ${NEIGHBOURS} of each are drawn.`;
  return [
    html("h3", {}, "Its neighbourhood"), html("p", { class: "quiet" }, counts),
    drawing([before, [current], after], current, 1, (from, to) => from === current || to === current),
  ];
}

const isConflict = (number, terminal) => conflicts.get(number)?.some((conflict) => conflict[1] === terminal);

function showState(number) {
  const state = states[number];
  const items = paged(itemsOf(state).map((item, at) => [item, at]), 100, () => ["Item", "Lookahead"], ([item, at]) =>
    row({ class: at < state.kernel.length ? "" : "predicted" }, itemText(item), tokensView(members(item[2]))));
  const alike = groupBy(actionsOf(state), ([symbol, action]) => (isConflict(number, symbol) ? symbol : action.join()));
  const actions = paged([...alike.values()], 100, () => ["On", "Action or goto"], (cells) =>
    row({ class: isConflict(number, cells[0][0]) ? "conflict" : "" }, tokensView(cells.map((cell) => cell[0])), actionView(cells[0][1], false)));
  const notes = [
    (conflicts.get(number) ?? []).map(([, terminal, shifts, reductions]) => html("div", { class: "conflict" },
      `conflict on ${data.names[terminal]}: `, [...(shifts ? ["shift"] : []), ...reductions.map((id) => `reduce ${itemText([id])}`)].join(", or "))),
    (resolutions.get(number) ?? []).map((resolution) => html("div", {}, resolution[1])),
  ];
  const origins = state.origins.map((origin) => [stateLink(origin, `${origin}`), " "]);
  section("state").replaceChildren();
  fill(section("state"), {}, [
    html("h2", {}, `State ${number}`),
    origins.length > 40 ? html("details", {}, html("summary", {}, `Reached from ${origins.length} states`), origins)
      : html("p", {}, origins.length ? ["Reached from ", origins] : "An entry point starts here."),
    html("div", { class: "code scroll" }, notes),
    html("div", { class: "columns" }, html("div", {}, html("h3", {}, "Items"), items), html("div", {}, html("h3", {}, "Actions"), actions)),
    states.length <= WHOLE_DRAWING_STATES ? wholeDrawing(number) : neighbourhood(number),
  ]);
  grid.turnTo(number);
}

let gridColumns = [];
const grid = paged(range(0, states.length), data.names.length > 300 ? 10 : 40, (page) => {
  gridColumns = [...new Set(page.flatMap((number) => [...actionsOf(states[number]).keys()]))].sort((one, other) => one - other);
  return ["State", ...gridColumns.map((symbol) => data.names[symbol])];
}, (number) => {
  const actions = actionsOf(states[number]);
  return html("tr", {}, html("th", {}, stateLink(number, `${number}`)), gridColumns.map((symbol) =>
    html("td", isConflict(number, symbol) ? { class: "conflict" } : {}, actions.has(symbol) ? actionView(actions.get(symbol), true) : "")));
}, { class: "grid" });
section("tables").append(html("p", { class: "quiet" }, "s3 shifts to state 3, r2 reduces by rule 2, and a bare number is a goto."), grid);

section("sets").append(paged(range(0, data.rules.length - 1), 100, () => ["Rule", "Can be empty", "FIRST", "FOLLOW"], (rule) => {
  const [isNullable, first, follow] = data.rules[rule];
  return row({}, data.names[data.terminals + rule], isNullable ? "yes" : "no", tokensView(members(first)), tokensView(members(follow)));
}));
section("precedence").append(paged(data.resolutions, 100, () => ["In", "Decision"], ([number, text]) => row({}, stateLink(number), text)));

section("search").onchange = ({ target: { value } }) => {
  const text = value.trim(), isNumber = /^\d+$/.test(text) && states[Number(text)];
  section("matches").hidden = Boolean(isNumber) || !text;
  if (isNumber) location.hash = `state-${Number(text)}`;
  if (section("matches").hidden) return;
  const found = states.flatMap((state, number) =>
    state.kernel.map(itemText).filter((item) => item.includes(text)).slice(0, 1).map((item) => [number, item]));
  section("matches").replaceChildren(html("h2", {}, `States with “${text}”`),
    paged(found, 20, () => ["State", "Item"], ([number, item]) => row({}, stateLink(number), item)));
  section("matches").scrollIntoView();
};

function followLink() {
  const number = Number(/^#state-(\d+)$/.exec(location.hash)?.[1]);
  if (!states[number]) return;
  showState(number);
  section("state").scrollIntoView();
}
addEventListener("hashchange", followLink);
// A link to the state that is already in the address changes nothing, but should still scroll.
addEventListener("click", ({ target }) => target.closest("a")?.getAttribute("href") === location.hash && followLink());
showState(data.conflicts[0]?.[0] ?? 0);
followLink();
