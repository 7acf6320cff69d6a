// One sign: what it should show, what it has confirmed, and its history.
import {add, field, link, put, redraw, remember, table} from './dom.js';
import {drawText} from './face.js';
import {CONDITIONS, presence} from './list.js';
import {about, ask, clock, localTime, now, reason} from './server.js';

const HOUR = 3_600_000;

function drawFacts(element, {label, condition, emergency, simulated, seen, faults, lastError, waiting}) {
  const head = add(element, 'div', {className: `bar ${condition}`});
  put(head, 'h1', label.name);
  put(head, 'span', CONDITIONS[condition], 'badge');
  if (emergency) put(head, 'span', 'emergency', 'badge emergency');
  if (about.network && about.mayChange) link(head, 'Post a notice here', 'post', {to: label.id}).className = 'button';
  if (simulated) link(head, 'Draw its bus', 'wires', {bus: label.bus}).className = 'button';
  const where = put(element, 'p', label.id === label.name ? '' : `${label.id} · `, 'aside');
  if (label.bus) link(where, `bus ${label.bus}`, 'signs', {bus: label.bus});
  where.append([label.bus && ` · ${label.device}`, ...label.tags.map(tag => ` · ${tag}`)].join(''));
  put(element, 'p', seen + (waiting > 1 ? ` · ${waiting} messages wait` : ''), condition === 'offline' ? 'trouble' : '');
  if (label.error) put(element, 'p', label.error, 'trouble');
  faults.forEach(fault => put(element, 'p', `Fault: ${fault.message}`, 'trouble'));
  if (lastError) put(element, 'p', `Last error, ${clock(lastError.time)}: ${lastError.reason}`, 'aside');
}

function drawWanted(element, {showing, surface}) {
  put(element, 'h2', 'Should show');
  if (!showing) return put(element, 'p', 'It has been given no text.');
  drawText(element, showing.text, surface);
  const until = showing.deadline ? `until ${clock(showing.deadline)} unless it is renewed` : 'no deadline';
  put(element, 'p', `${showing.confirmed ? 'Confirmed' : 'Not confirmed'} · layer ${showing.layer} · ${until}`, showing.confirmed ? 'aside' : 'trouble');
}

const state = ({online, faults = []}) => [online === undefined ? 'unknown' : online ? 'online' : 'offline', ...faults].join('; ');

function drawPast(element, {at, entry, surface, failure}) {
  put(element, 'h2', at ? `Showed at ${at.replace('T', ' ')}` : 'Last confirmed');
  if (failure) return put(element, 'p', failure, 'trouble');
  if (entry.text === undefined) put(element, 'p', 'History does not know what it showed.');
  else drawText(element, entry.text, surface);
  if (entry.since) put(element, 'p', `Since ${clock(entry.since)} · ${state(entry)}`, entry.online ? 'aside' : 'trouble');
}

function drawChanges(element, {id, changes}) {
  const rows = table(element, 'rows', ['Since', 'State', 'Confirmed text']);
  for (const change of changes.filter(each => each.since).reverse()) {
    const row = add(rows, 'tr');
    link(add(row, 'th', {scope: 'row'}), clock(change.since), 'sign', {id, at: change.since});
    put(row, 'td', state(change), change.online ? '' : 'trouble');
    put(row, 'td', (change.text ?? '').replaceAll('\t', ' ').replace(/\s*[\n\f]\s*/g, ' · '), 'text');
  }
}

/** The form for going back in time, and the hour before that instant. Returns what renews both. */
function history(view, past, id, parameters) {
  const path = `api/signs/${encodeURIComponent(id)}/history`;
  const typed = parameters.get('at') ?? '';
  const exact = typed.endsWith('Z');
  const form = add(view, 'form', {className: 'bar'});
  const instant = field(form, `Go back to (${about.zone})`, 'input', {id: 'at', type: 'datetime-local', step: 1, required: true, value: exact ? localTime(typed) : typed});
  add(form, 'button', {textContent: 'Show'});
  if (typed) link(form, 'Back to now', 'sign', {id}).className = 'button';
  form.onsubmit = event => {
    event.preventDefault();
    remember('sign', {id, at: instant.value});
    dispatchEvent(new Event('hashchange'));
  };
  put(view, 'h2', 'History: the hour before');
  const changes = add(view, 'div', {id: 'history'});
  const at = exact ? localTime(typed) : typed;
  return async surface => {
    try {
      const entry = await ask(path, {query: {at: typed}});
      redraw(past, {at, entry, surface}, drawPast);
      // A time without an offset stays one, so that the server reads it in the network's zone.
      const from = typed && !exact ? new Date(new Date(`${typed}Z`) - HOUR).toISOString().slice(0, 19) : new Date((typed ? new Date(typed) : now()) - HOUR).toISOString();
      redraw(changes, {id, changes: await ask(path, {query: {from, until: exact ? new Date(+new Date(typed) + 1).toISOString() : typed}})}, drawChanges);
    } catch (error) {
      redraw(past, {at, failure: reason(error)}, drawPast);
    }
  };
}

export function sign(view, parameters) {
  const id = parameters.get('id') ?? '';
  const facts = add(view, 'div', {id: 'facts'});
  const pair = add(view, 'div', {className: 'pair'});
  const wanted = add(pair, 'div', {id: 'wanted'});
  let renewHistory;
  let underWay;

  async function refresh() {
    const {rows: [row], now: time} = await ask('devices', {query: {id}, patience: 10_000});
    const surface = about.network ? await ask(`api/signs/${encodeURIComponent(id)}/surface`).catch(() => undefined) : undefined;
    if (row) {
      const {report, ...rest} = row;
      document.title = `${row.label.name} · Signs`;
      redraw(facts, {...rest, seen: presence(report, time), faults: report?.showing?.faults ?? [], lastError: report?.lastError, waiting: report?.queueDepth}, drawFacts);
      redraw(wanted, {showing: report?.showing, surface}, drawWanted);
    } else {
      redraw(facts, id, element => put(element, 'h1', `There is no sign ${id} at present`));
      redraw(wanted, null, () => {});
    }
    if (about.network && (surface || !row)) renewHistory ??= history(view, add(pair, 'div', {id: 'past'}), id, parameters);
    // A slow database must not make the rest look old.
    underWay ??= renewHistory?.(surface).finally(() => underWay = undefined);
  }

  return {title: id, refresh};
}
