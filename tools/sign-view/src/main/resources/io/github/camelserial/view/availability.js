// How much of a month each sign has answered, the worst first.
import {add, field, link, put, remember, say, table} from './dom.js';
import {ask, localTime, now, reason} from './server.js';

const PAGE = 200;

const hours = seconds => `${Math.floor(seconds / 3600)}:${String(Math.floor(seconds / 60) % 60).padStart(2, '0')}`;

function drawRows(body, signs) {
  for (const {id, name, share, outages, offlineSeconds, unknownSeconds} of signs) {
    const row = add(body, 'tr');
    link(add(row, 'th', {scope: 'row'}), name, 'sign', {id});
    // Rounded down, so that only a sign without an outage has 100%.
    [share === undefined ? 'not known' : `${(Math.floor(share * 10_000) / 100).toFixed(2)}%`, outages, hours(offlineSeconds), hours(unknownSeconds)]
      .forEach(text => put(row, 'td', text));
  }
}

export function availability(view, parameters) {
  put(view, 'h1', 'Availability');
  const bar = add(view, 'div', {className: 'bar'});
  const month = field(bar, 'Month', 'input', {id: 'month', type: 'month', placeholder: '2030-01', value: parameters.get('month') ?? localTime(now()).slice(0, 7)});
  const csv = add(bar, 'a', {className: 'button', textContent: 'Download as CSV'});
  put(view, 'p', 'The share leaves out the time of which nothing is known, such as that in which the server was down.', 'aside');
  const result = add(view, 'div', {id: 'result', className: 'scroll'});

  async function show() {
    const asked = month.value;
    if (!/^\d{4}-(0[1-9]|1[0-2])$/.test(asked)) return;
    remember('availability', {month: asked});
    const [year, number] = asked.split('-').map(Number);
    const query = {from: `${asked}-01T00:00`, until: new Date(Date.UTC(year, number)).toISOString().slice(0, 16)};
    Object.assign(csv, {href: `api/availability?${new URLSearchParams({...query, format: 'csv'})}`});
    result.textContent = 'Counting…';
    const signs = await ask('api/availability', {query}).catch(reason);
    if (asked !== month.value) return;
    result.replaceChildren();
    if (typeof signs === 'string') return put(result, 'p', signs, 'trouble');
    signs.sort((one, other) => (one.share ?? 2) - (other.share ?? 2));
    const body = table(result, 'figures', ['Sign', 'Online', 'Outages', 'Offline, h:min', 'Unknown, h:min']);
    const more = add(result, 'button', {textContent: 'Show more'});
    more.onclick = () => {
      drawRows(body, signs.slice(body.children.length, body.children.length + PAGE));
      more.hidden = body.children.length === signs.length;
    };
    more.onclick();
    say(`Availability of ${signs.length} signs.`);
  }

  month.onchange = show;
  show();
  return {title: 'Availability'};
}
