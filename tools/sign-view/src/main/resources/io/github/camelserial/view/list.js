// Lists what the host knows of its devices. The server sorts and searches, so the page only ever holds a few.
import {add} from './devices.js';

const PAGE = 48;
const QUIET = 15_000;
const CONDITIONS = {
  offline: 'offline', unconfirmed: 'unconfirmed', error: 'with a recent error', unknown: 'not heard from', online: 'online',
};
const [panel, search, counts, shelf, matches, more] =
  ['known', 'search', 'counts', 'cards', 'matches', 'more'].map(id => document.getElementById(id));
const cards = new Map();
let most = PAGE;
let latest = 0;

/** What the page knows of the simulators: whether they are too many to draw, and the one bus to draw all the same. */
export const simulators = {crowded: null, bus: ''};

function clock(time, now) {
  const date = new Date(time);
  return date.toDateString() === now.toDateString() ? date.toLocaleTimeString() : date.toLocaleString();
}

/** A device that nobody asks can be gone unnoticed, so the card tells of a silence. */
function presence({state, outage, lastHeard, answers}, now) {
  if (outage) return `Offline since ${clock(outage.time, now)}: ${outage.reason}`;
  if (state === 'up') return now - new Date(lastHeard) > QUIET ? `Online when last asked, at ${clock(lastHeard, now)}` : 'Online';
  if (lastHeard) return `Not heard from since ${clock(lastHeard, now)}`;
  return answers ? 'Not heard from yet' : 'Gives no answers';
}

/** Form feeds part pages, line feeds rows, and tabs cells. */
function drawText(face, text) {
  for (const page of text.split('\f')) {
    const table = add(face, 'table');
    for (const line of page.split('\n')) {
      const row = add(table, 'tr');
      const cells = line.split('\t');
      cells.forEach(cell => add(row, 'td', {textContent: cell, colSpan: cells.length === 1 ? 99 : 1}));
    }
  }
}

function draw(card, {condition, simulated, report}, now) {
  const {bus, device, showing, lastError, queueDepth} = report;
  card.replaceChildren();
  card.className = condition;
  const head = add(card, 'header');
  add(head, 'h2', {textContent: `${bus} · ${device}`});
  if (simulated) add(head, 'button', {textContent: 'Draw its bus', onclick: () => simulators.bus = bus});
  add(head, 'span', {className: 'badge', textContent: condition});
  if (showing) {
    drawText(add(card, 'div', {className: `text ${device.split(' ')[0]} ${showing.confirmed ? '' : 'doubted'}`}), showing.text);
    const until = showing.deadline ? `until ${clock(showing.deadline, now)}` : 'no deadline';
    add(card, 'p', {textContent: `${showing.confirmed ? 'Confirmed' : 'Not confirmed'} · layer ${showing.layer} · ${until}`});
    for (const fault of showing.faults ?? []) add(card, 'p', {className: 'fault', textContent: `Fault: ${fault.message}`});
  }
  add(card, 'p', {className: 'presence', textContent: presence(report, now) + (queueDepth > 1 ? ` · ${queueDepth} waiting` : '')});
  if (lastError) add(card, 'p', {className: 'fault', textContent: `Last error, ${clock(lastError.time, now)}: ${lastError.reason}`});
}

function drawCards(rows, now) {
  const wanted = rows.map(row => {
    const name = `${row.report.bus} ${row.report.device}`;
    if (!cards.has(name)) cards.set(name, document.createElement('article'));
    const card = cards.get(name);
    const look = now.toDateString() + presence(row.report, now) + JSON.stringify(row, (key, value) => key === 'lastHeard' ? 0 : value);
    card.dataset.name = name;
    if (card.look !== look) draw(card, row, now);
    card.look = look;
    return card;
  });
  // Moving a card would end a selection in it.
  if (wanted.length !== shelf.children.length || wanted.some((card, at) => shelf.children[at] !== card)) shelf.replaceChildren(...wanted);
  cards.forEach((card, name) => card.isConnected || cards.delete(name));
}

/** Asks the server, draws its answer unless a newer question is under way, and returns the number of devices. */
export async function refreshList() {
  const number = ++latest;
  const page = await (await fetch(`devices?${new URLSearchParams({search: search.value, most})}`)).json();
  const total = Object.values(page.counts).reduce((sum, count) => sum + count, 0);
  if (number !== latest) return total;
  simulators.crowded = page.crowded;
  panel.hidden = total === 0;
  counts.replaceChildren();
  for (const [condition, words] of Object.entries(CONDITIONS)) {
    if (page.counts[condition]) add(counts, 'span', {className: `badge ${condition}`, textContent: `${page.counts[condition]} ${words}`});
  }
  drawCards(page.rows, new Date(page.now));
  matches.textContent = page.matches ? `${page.rows.length} of ${page.matches}` : 'No device matches.';
  more.hidden = page.rows.length === page.matches || most >= 1000;
  return total;
}

function ask(count) {
  most = Math.min(count, 1000);
  refreshList().catch(() => {});
}

search.oninput = () => ask(PAGE);
more.onclick = () => ask(most + PAGE);
