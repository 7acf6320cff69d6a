// Chooses signs by name, tag, stop or line.
import {add, count, field, put, redraw} from './dom.js';
import {ask} from './server.js';

const KINDS = {all: '', id: '', line: 'Line ', tag: 'Tag ', stop: 'Stop '};

/** Returns a function that gives the notice's `to`. `changed` hears each change of it. */
export function chooser(parent, first, changed) {
  const chosen = new Map(first ? [[first, first]] : []);
  const search = field(parent, 'Find a sign, tag, stop or line', 'input', {id: 'find', type: 'search', autocomplete: 'off'});
  const offered = add(parent, 'div', {id: 'offered', className: 'buttons', role: 'group', ariaLabel: 'Choices'});
  const taken = add(parent, 'div', {id: 'chosen', className: 'buttons', role: 'group', ariaLabel: 'Chosen'});
  let latest = Promise.resolve();

  function drawChosen() {
    taken.replaceChildren();
    if (chosen.size) put(taken, 'span', 'To:');
    chosen.forEach((name, to) => add(taken, 'button', {
      type: 'button', className: 'chosen', textContent: `${name} ✕`, ariaLabel: `Remove ${name}`, onclick: () => edit(() => chosen.delete(to)),
    }));
  }

  function edit(change) {
    change();
    search.value = '';
    search.focus();
    drawChosen();
    offer();
    changed();
  }

  function drawOffer(element, choices) {
    if (!choices.length) put(element, 'span', 'Nothing has that name.', 'aside');
    for (const {to, kind, name, signs} of choices) {
      add(element, 'button', {
        type: 'button', textContent: KINDS[kind] + name + (kind === 'id' ? '' : ` · ${count(signs, 'sign')}`),
        onclick: () => edit(() => chosen.set(to, KINDS[kind] + name)),
      });
    }
  }

  function offer() {
    const own = ask('api/choices', {query: {search: search.value}})
      .then(choices => own === latest && redraw(offered, choices.filter(({to}) => !chosen.has(to)).slice(0, 8), drawOffer), () => {});
    latest = own;
  }

  search.oninput = offer;
  // Enter takes the first choice for what is typed, and never posts the notice.
  search.onkeydown = async event => {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    await latest;
    if (search.value.trim()) offered.querySelector('button')?.click();
  };
  drawChosen();
  offer();
  return () => [...chosen.keys()].join(', ');
}
