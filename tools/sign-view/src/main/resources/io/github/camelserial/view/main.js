// Shows the view that the address names, renews it, and says how old it is.
import {add, count, link, put, redraw} from './dom.js';
import {about, ask, clock, now, Refusal} from './server.js';
import {availability} from './availability.js';
import {compose} from './compose.js';
import {list} from './list.js';
import {notices, withdrawButton} from './notices.js';
import {sign} from './sign.js';
import {wires} from './wires.js';

// Each builds itself in an element, and returns its title and what renews it.
const VIEWS = {signs: list, sign, notices, post: compose, availability, wires};
const OLD = 4000;
const [main, status, alerts, post, logout] = ['view', 'status', 'alerts', 'post', 'logout'].map(id => document.getElementById(id));
let totals;
let current;
let heardAt = performance.now();

function show() {
  const [path, query] = location.hash.slice(2).split('?');
  // Where all devices are simulators and nobody has named them, drawing them is what the page is for.
  const usual = !about.network && totals.simulators === totals.total && totals.total && !totals.crowded ? 'wires' : 'signs';
  const name = Object.hasOwn(VIEWS, path) ? path : usual;
  main.replaceChildren();
  const view = {...VIEWS[name](add(main, 'div', {className: name}), new URLSearchParams(query)), name, heardAt: performance.now()};
  current = view;
  document.title = `${view.title} · Signs`;
  document.querySelectorAll('nav a').forEach(tab => tab.ariaCurrent = tab.hash === `#/${name}` ? 'page' : null);
  follow(view);
}

async function follow(view) {
  while (view === current && view.refresh) {
    try {
      await view.refresh();
      view.heardAt = performance.now();
    } catch (error) {
      // The status line tells of a server that does not answer.
      if (!(error instanceof Refusal)) console.debug(error);
    }
    await new Promise(done => setTimeout(done, view.pause ?? 1000));
  }
}

function drawAlerts(element, {emergencies, covered, problems, lost}) {
  if (lost) put(element, 'p', 'The server does not answer, so this page is out of date.', 'banner warning');
  for (const notice of emergencies) {
    const banner = add(element, 'div', {className: 'banner emergency'});
    put(banner, 'strong', notice.starts ? `Emergency text from ${notice.starts}:` : 'Emergency text:');
    put(banner, 'span', `${notice.text[0]} (${notice.to})`);
    if (about.mayChange) withdrawButton(banner, notice);
  }
  if (covered) {
    // A notice's banner has room for it. A text that a route has sent has none.
    const banner = element.querySelector('.emergency') ?? add(element, 'p', {className: 'banner emergency'});
    link(banner, `An emergency text is meant for ${count(covered, 'sign')}`, 'signs', {show: 'emergency'});
  }
  problems.forEach(problem => put(element, 'p', problem, 'banner warning'));
}

function tellAge() {
  const age = performance.now() - Math.min(heardAt, current?.refresh ? current.heardAt : Infinity);
  document.body.className = age > OLD ? 'stale' : '';
  status.textContent = age > OLD ? `Out of date: ${Math.round(age / 1000)} s old` : totals ? 'Live' : 'Connecting…';
  redraw(alerts, {
    emergencies: (about.emergencies ?? []).map(notice => ({...notice, starts: new Date(notice.from) > now() && clock(notice.from)})),
    covered: totals?.counts.emergency, problems: about.problems ?? [], lost: performance.now() - heardAt > 2 * OLD,
  }, drawAlerts);
}

async function followServer() {
  try {
    const [told, listing] = await Promise.all([ask('about', {patience: 10_000}), ask('devices', {query: {most: '0'}, patience: 10_000})]);
    Object.keys(about).forEach(key => delete about[key]);
    Object.assign(about, told);
    const first = !totals || (!totals.total && listing.total && !location.hash);
    totals = listing;
    heardAt = performance.now();
    const offered = {'#/signs': true, '#/notices': about.network, '#/availability': about.network, '#/wires': totals.simulators};
    document.querySelectorAll('nav a').forEach(tab => tab.hidden = !offered[tab.hash]);
    post.hidden = !(about.network && about.mayChange);
    logout.hidden = !about.user;
    logout.firstChild.textContent = `Log out ${about.user}`;
    if (first) show();
  } catch (error) {
    console.debug(error);
  }
  tellAge();
  setTimeout(followServer, 1000);
}

addEventListener('hashchange', () => {
  if (!totals) return;
  show();
  if (!main.contains(document.activeElement)) main.focus({preventScroll: true});
  scrollTo(0, 0);
});
setInterval(tellAge, 250);
followServer();
