// The notices that show or are still to, how far each has got, and who has posted and withdrawn which.
import {add, confirm, count, link, put, redraw, redrawEach, say, table} from './dom.js';
import {about, ask, clock, now, reason} from './server.js';

const WEEK = 7 * 86_400_000;
const MOST_NAMED = 20;
const MOST_CHANGES = 100;

export function withdrawButton(parent, notice) {
  const button = add(parent, 'button', {textContent: 'Withdraw', ariaLabel: `Withdraw: ${notice.text[0]}`});
  button.onclick = async () => {
    if (notice.layer === 9 && !await confirm(`Take the emergency text "${notice.text[0]}" off its signs?`, 'Withdraw')) return;
    try {
      await ask(`api/notices/${encodeURIComponent(notice.id)}`, {method: 'DELETE'});
      button.textContent = 'Withdrawn';
      say('The notice is withdrawn.');
      document.getElementById('view').focus({preventScroll: true});
    } catch (error) {
      add(parent, 'span', {className: 'trouble', role: 'alert', textContent: `It may still show. ${reason(error)}`});
    }
  };
}

function progress({showing, signs, confirmed, covered, sent}) {
  if (!showing) return `Not showing now; for ${count(signs, 'sign')}`;
  return `Confirmed on ${confirmed} of ${count(signs, 'sign')}`
    + (covered ? `; under a higher notice on ${covered}` : '') + (sent ? `; sent to ${sent} that never answer` : '');
}

function drawNotice(card, {notice, coverage, lacking, names}) {
  card.className = notice.layer === 9 ? 'emergency' : !coverage.showing ? 'unknown' : lacking ? 'unconfirmed' : 'online';
  notice.text.forEach((text, at) => put(card, at ? 'p' : 'h2', text, 'words'));
  put(card, 'p', [
    `To ${notice.to}`, notice.layer === 9 ? 'emergency' : `layer ${notice.layer}`, notice.area === 'lastLine' && 'on the last line',
    notice.from && `from ${clock(notice.from)}`, notice.until ? `until ${clock(notice.until)}` : 'until it is withdrawn', notice.days, notice.hours,
  ].filter(Boolean).join(' · '), 'aside');
  put(card, 'p', progress(coverage), 'progress');
  if (lacking) {
    const line = put(card, 'p', 'Lacking: ', 'trouble');
    names.forEach(({id, name}, at) => {
      line.append(at ? '; ' : '');
      link(line, name, 'sign', {id});
    });
    if (lacking > names.length) line.append(` and ${lacking - names.length} more`);
  }
  if (about.mayChange) {
    const buttons = add(card, 'div', {className: 'buttons'});
    Object.assign(link(buttons, 'Change', 'post', {id: notice.id}), {className: 'button', ariaLabel: `Change: ${notice.text[0]}`});
    withdrawButton(buttons, notice);
  }
}

function drawChanges(element, changes) {
  if (typeof changes === 'string') return put(element, 'p', changes, 'trouble');
  const rows = table(element, 'rows', ['When', 'What', 'Notice']);
  for (const {at, action, user, notice} of changes.slice(-MOST_CHANGES).reverse()) {
    const {text, to} = JSON.parse(notice);
    const row = add(rows, 'tr');
    add(row, 'th', {scope: 'row', textContent: clock(at)});
    put(row, 'td', user ? `${action} by ${user}` : action);
    put(row, 'td', `${text.join(' / ')} (${to})`);
  }
}

export function notices(view) {
  put(view, 'h1', 'Notices');
  const none = add(view, 'p');
  const cards = add(view, 'div', {id: 'notices'});
  put(view, 'h2', 'History: the last seven days');
  const changes = add(view, 'div', {id: 'history'});
  const names = new Map();
  let underWay;

  async function named(ids) {
    const unknown = ids.filter(id => !names.has(id));
    if (unknown.length) (await ask('api/signs', {query: {to: unknown.join(',')}})).forEach(({id, name}) => names.set(id, name));
    return ids.map(id => ({id, name: names.get(id) ?? id}));
  }

  async function refresh() {
    const [all, coverages] = await Promise.all([ask('api/notices'), ask('api/coverage')]);
    const byId = new Map(coverages.map(coverage => [coverage.id, coverage]));
    const items = [];
    for (const notice of all.filter(each => byId.has(each.id)).reverse().sort((one, other) => other.layer - one.layer)) {
      const {lacking, ...coverage} = byId.get(notice.id);
      items.push({notice, coverage, lacking: lacking.length, names: await named(lacking.slice(0, MOST_NAMED))});
    }
    none.textContent = items.length ? '' : 'No notice shows, and none is still to.';
    redrawEach(cards, 'article', items, item => item.notice.id, drawNotice);
    underWay ??= ask('api/history', {query: {from: new Date(now() - WEEK).toISOString()}}).catch(reason)
      .then(found => redraw(changes, found, drawChanges)).finally(() => underWay = undefined);
  }

  return {title: 'Notices', refresh};
}
