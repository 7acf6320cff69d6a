// The simulated buses, each with its devices as they would look, and its traffic.
import {FACES} from './devices.js';
import {add, link, put, redraw} from './dom.js';
import {about, ask} from './server.js';

let actions = Promise.resolve();

/** One after the other, so that a release never overtakes its press. */
function post(action) {
  actions = actions.then(() => ask('action', {method: 'POST', body: action})).catch(() => {});
}

/** A button that says what it will do. Returns what tells it whether the fault is on. */
function toggle(parent, start, end, act) {
  const button = add(parent, 'button', {disabled: !about.mayChange, onclick: () => act(button.className !== 'danger')});
  return on => {
    if (button.textContent !== (on ? end : start)) Object.assign(button, {textContent: on ? end : start, className: on ? 'danger' : ''});
  };
}

function deviceView(parent, bus, first) {
  const act = action => post({bus, device: first.name, ...action});
  const figure = add(parent, 'figure');
  figure.dataset.device = first.name;
  const draw = FACES[first.kind](add(figure, 'div', {className: 'face'}), first, act);
  const caption = add(figure, 'figcaption');
  add(caption, 'span', {textContent: first.name});
  const power = toggle(caption, 'Cut power', 'Restore power', cut => act({kind: 'power', on: !cut}));
  let drawn;
  return device => {
    const look = JSON.stringify(device);
    if (look === drawn) return;
    drawn = look;
    figure.className = device.powered ? '' : 'off';
    power(!device.powered);
    draw(device);
  };
}

function describe({time, from, address, telegram, content, error, bytes}) {
  const {operation, event, ...fields} = content ?? {};
  const detail = error ? bytes : Object.entries(fields).map(([name, value]) => `${name}=${JSON.stringify(value)}`).join(' ');
  return `${time} ${from === 'host' ? '→' : '←'} ${address ?? ''} ${error ?? telegram} ${detail}`;
}

function busView(parent, bus) {
  const card = add(parent, 'section');
  card.dataset.bus = bus;
  const head = add(card, 'header');
  add(head, 'h2', {textContent: bus});
  const load = add(head, 'span', {className: 'load'});
  const broken = toggle(head, 'Break line', 'Mend line', on => post({kind: 'broken', bus, on}));
  const noise = toggle(head, 'Add noise', 'End noise', on => post({kind: 'noise', bus, on}));
  const shelf = add(card, 'div', {className: 'devices'});
  const traffic = add(card, 'div', {className: 'traffic'});
  const devices = new Map();
  return state => {
    card.className = state.devices.some(device => device.kind === 'sign') ? 'wide' : '';
    load.textContent = `load ${Math.round(state.load * 100)}%`;
    broken(state.broken);
    noise(state.noise);
    for (const device of state.devices) {
      if (!devices.has(device.name)) devices.set(device.name, deviceView(shelf, bus, device));
      devices.get(device.name)(device);
    }
    traffic.replaceChildren();
    state.traffic.forEach(row => add(traffic, 'div', {textContent: describe(row), className: row.error ? 'error' : ''}));
  };
}

export function wires(view, parameters) {
  put(view, 'h1', 'Simulators', 'unseen');
  const choice = add(view, 'div', {className: 'buttons'});
  const shelf = add(view, 'div', {id: 'buses'});
  const cards = new Map();
  let bus = parameters.get('bus');
  let checked = false;

  /** Too many simulators are slow to draw, so then it is one bus at a time. */
  async function choose() {
    const {crowded, rows} = await ask('devices');
    const names = [...new Set(rows.filter(row => row.simulated).map(row => row.label.bus))].sort();
    if (crowded) bus ??= names[0];
    if (bus) redraw(choice, names, element => names.forEach(name => link(element, name, 'wires', {bus: name}).className = 'button'));
    checked = true;
  }

  async function refresh() {
    if (!checked) await choose();
    for (const state of await ask('state', {query: {bus}, patience: 10_000})) {
      if (!cards.has(state.name)) cards.set(state.name, busView(shelf, state.name));
      cards.get(state.name)(state);
    }
  }

  return {title: 'Simulators', refresh, pause: 125};
}
