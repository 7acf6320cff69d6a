// Follows the server's state, with a card for each simulated bus.
import {add, FACES} from './devices.js';
import {refreshList, simulators} from './list.js';

const status = document.getElementById('status');
const cards = new Map();
let actions = Promise.resolve();

/** One after the other, so that a release never overtakes its press. */
function post(action) {
  actions = actions.then(() => fetch('action', {method: 'POST', body: JSON.stringify(action)})).catch(() => {});
}

function toggle(parent, label, act) {
  const button = add(parent, 'button', {textContent: label});
  button.onclick = () => act(button.ariaPressed !== 'true');
  return button;
}

function deviceView(parent, bus, first) {
  const act = action => post({bus, device: first.name, ...action});
  const figure = add(parent, 'figure');
  figure.dataset.device = first.name;
  const draw = FACES[first.kind](add(figure, 'div', {className: 'face'}), first, act);
  const caption = add(figure, 'figcaption');
  add(caption, 'span', {textContent: first.name});
  const power = toggle(caption, 'Cut power', cut => act({kind: 'power', on: !cut}));
  let drawn;
  return device => {
    const look = JSON.stringify(device);
    if (look === drawn) return;
    drawn = look;
    figure.className = device.powered ? '' : 'off';
    power.ariaPressed = !device.powered;
    draw(device);
  };
}

function describe({time, from, address, telegram, content, error, bytes}) {
  const {operation, event, ...fields} = content ?? {};
  const detail = error ? bytes : Object.entries(fields).map(([name, value]) => `${name}=${JSON.stringify(value)}`).join(' ');
  return `${time} ${from === 'host' ? '→' : '←'} ${address ?? ''} ${error ?? telegram} ${detail}`;
}

function busView(bus) {
  const card = add(document.getElementById('buses'), 'section');
  card.dataset.bus = bus;
  const head = add(card, 'header');
  add(head, 'h2', {textContent: bus});
  const load = add(head, 'span', {className: 'load'});
  const broken = toggle(head, 'Break line', on => post({kind: 'broken', bus, on}));
  const noise = toggle(head, 'Add noise', on => post({kind: 'noise', bus, on}));
  const shelf = add(card, 'div', {className: 'devices'});
  const traffic = add(card, 'div', {className: 'traffic'});
  const devices = new Map();
  return state => {
    card.className = state.devices.some(device => device.kind === 'sign') ? 'wide' : '';
    load.textContent = `load ${Math.round(state.load * 100)}%`;
    broken.ariaPressed = state.broken;
    noise.ariaPressed = state.noise;
    for (const device of state.devices) {
      if (!devices.has(device.name)) devices.set(device.name, deviceView(shelf, bus, device));
      devices.get(device.name)(device);
    }
    traffic.replaceChildren();
    state.traffic.forEach(row => add(traffic, 'div', {textContent: describe(row), className: row.error ? 'error' : ''}));
  };
}

let listed = 0;

async function refreshSimulators() {
  if (simulators.crowded === null) return;
  const {crowded, bus: chosen} = simulators;
  const buses = await (await fetch(crowded ? `state?${new URLSearchParams({bus: chosen})}` : 'state')).json();
  for (const bus of buses) {
    if (!cards.has(bus.name)) {
      cards.set(bus.name, busView(bus.name));
      if (crowded) document.getElementById('buses').scrollIntoView();
    }
    cards.get(bus.name)(bus);
  }
  for (const card of document.querySelectorAll('#buses > section')) {
    if (!buses.some(bus => bus.name === card.dataset.bus)) {
      cards.delete(card.dataset.bus);
      card.remove();
    }
  }
}

async function follow(refresh, pause) {
  try {
    await refresh();
    document.body.className = '';
    status.textContent = listed ? 'What the host knows, live' : cards.size ? 'Simulated devices, live' : 'No device is in use.';
  } catch {
    document.body.className = 'stale';
    status.textContent = 'The program does not answer, so this is out of date. Trying again…';
  }
  setTimeout(follow, pause(), refresh, pause);
}

follow(async () => listed = await refreshList(), () => 1000);
follow(refreshSimulators, () => cards.size || simulators.crowded === null ? 125 : 1000);
