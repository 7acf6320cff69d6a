// The list of signs. The server sorts and searches, so the page only ever holds a few.
import {add, count, link, put, redraw, redrawEach, remember, say, table} from './dom.js';
import {ask, clock} from './server.js';

const PAGE = 100;
const QUIET = 15_000;

export const CONDITIONS = {
  offline: 'offline', mistake: 'with a mistake', fault: 'with a fault', unconfirmed: 'unconfirmed', error: 'with a recent error',
  unknown: 'not heard from', online: 'online',
};

/** A device that nobody asks can be gone unnoticed, so this tells of a silence. */
export function presence(report, now) {
  if (!report) return 'The host does not talk to it';
  const {state, outage, lastHeard, answers} = report;
  if (outage) return `Offline since ${clock(outage.time)}: ${outage.reason}`;
  if (state === 'up') return new Date(now) - new Date(lastHeard) > QUIET ? `Online when last asked, at ${clock(lastHeard)}` : 'Online';
  if (lastHeard) return `Not heard from since ${clock(lastHeard)}`;
  return answers ? 'Not heard from yet' : 'Gives no answers';
}

/** What a row says, and nothing that changes unseen. */
function summary({label, condition, emergency, report, standsFor}, now) {
  const showing = report?.showing;
  const trouble = {
    offline: () => presence(report, now),
    mistake: () => label.error,
    fault: () => showing.faults.map(fault => fault.message).join('; '),
    error: () => `${clock(report.lastError.time)}: ${report.lastError.reason}`,
  }[condition]?.();
  const text = standsFor > 1 ? '' : (showing?.text ?? '').replaceAll('\t', ' ').replace(/\s*[\n\f]\s*/g, ' · ');
  return {label, condition, emergency, standsFor, trouble, text, layer: showing?.layer};
}

function drawRow(row, {label, condition, emergency, standsFor, trouble, text, layer}) {
  row.className = condition;
  const name = add(row, 'th', {scope: 'row'});
  if (standsFor > 1) link(name, `Bus ${label.bus}, ${count(standsFor, 'sign')}`, 'signs', {bus: label.bus});
  else link(name, label.name, 'sign', {id: label.id});
  const state = add(row, 'td');
  put(state, 'span', CONDITIONS[condition], 'badge');
  if (emergency) put(state, 'span', 'emergency', 'badge emergency');
  else if (layer && standsFor === 1) put(state, 'span', `layer ${layer}`, 'badge unknown');
  const shows = add(row, 'td');
  if (trouble) put(shows, 'div', trouble, 'trouble');
  if (text) put(shows, 'div', text, 'text');
}

export function list(view, parameters) {
  const filters = Object.fromEntries(['search', 'show', 'bus'].map(name => [name, parameters.get(name) ?? '']));
  let most = PAGE;
  let latest = 0;
  put(view, 'h1', 'Signs', 'unseen');
  const bar = add(view, 'div', {className: 'bar', role: 'search'});
  const search = add(bar, 'input', {id: 'search', type: 'search', ariaLabel: 'Search', placeholder: 'Search by name, bus, text or trouble', value: filters.search});
  const counts = add(bar, 'div', {id: 'counts'});
  const rows = table(view, 'rows', ['Sign', 'State', 'Should show']);
  const footer = add(view, 'div', {className: 'bar'});
  const matches = add(footer, 'span', {id: 'matches'});
  const more = add(footer, 'button', {id: 'more', textContent: 'Show more', hidden: true});

  function drawCounts(element, {numbers, show, bus}) {
    const filter = (text, className, change, pressed) => add(element, 'button', {
      textContent: text, className: `badge ${className}`, ariaPressed: pressed, onclick: () => apply(change, PAGE),
    });
    if (bus) filter(`bus ${bus}`, 'unknown', {bus: ''}, true);
    for (const [name, words] of Object.entries({emergency: 'emergency', ...CONDITIONS})) {
      if (numbers[name] || show === name) filter(`${numbers[name] ?? 0} ${words}`, name, {show: show === name ? '' : name}, show === name);
    }
  }

  /** Draws the answer, unless a newer question is under way. */
  async function refresh() {
    const number = ++latest;
    const listing = await ask('devices', {query: {...filters, most: most < 1000 && most}, patience: 10_000});
    if (number !== latest) return;
    redraw(counts, {numbers: listing.counts, show: filters.show, bus: filters.bus}, drawCounts);
    redrawEach(rows, 'tr', listing.rows.map(row => summary(row, listing.now)), row => row.label.id, drawRow);
    matches.textContent = listing.matches ? `${listing.rows.length} of ${listing.matches}` : listing.total ? 'No sign matches.' : 'No device is in use.';
    more.hidden = listing.rows.length === listing.matches || most >= 1000;
  }

  function apply(change, rowCount) {
    most = rowCount;
    remember('signs', Object.assign(filters, change));
    refresh().then(() => say(matches.textContent), () => {});
  }

  search.oninput = () => apply({search: search.value}, PAGE);
  more.onclick = () => apply({}, most + PAGE);
  return {title: 'Signs', refresh};
}
