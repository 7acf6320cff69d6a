// The form for a notice, with a preview for each model of sign.
import {chooser} from './chooser.js';
import {add, address, confirm, count, field, put, redraw, say} from './dom.js';
import {drawText} from './face.js';
import {about, ask, localTime, reason} from './server.js';

const MOST_MODELS = 6;
const PLACES = {'5 page': 'The whole sign', '5 lastLine': 'The last line, below the departures', '9 page': 'Emergency: the whole sign, over all else'};

function section(form, title) {
  const set = add(form, 'fieldset');
  put(set, 'legend', title);
  return set;
}

function drawPreview(element, {models, area, hint}) {
  put(element, 'h2', 'As the signs will show it');
  if (hint) put(element, 'p', hint, 'aside');
  for (const {signs, pages, surface} of models ?? []) {
    put(element, 'h3', `${count(signs, 'sign')}: ${surface.device}${surface.device === 'gcu' ? `, ${count(surface.lines, 'line')} of ${surface.width} pixels` : ''}`);
    if (!pages.length) put(element, 'p', 'These signs have no room for it, and will not show it.', 'trouble');
    else drawText(element, pages.map(page => (area === 'lastLine' ? '\n'.repeat(surface.lines - 1) : '') + page).join('\f'), surface);
  }
}

/** Builds the fields, and returns a function that reads them as a notice. */
function fields(form, old, changed) {
  const signs = section(form, 'Signs');
  const to = chooser(signs, old.to, changed);
  add(signs, 'p', {id: 'reach', role: 'status'});
  const words = section(form, 'Text');
  const texts = add(words, 'div');
  const addText = value => field(texts, texts.children.length ? 'In another language, shown in turn' : 'Text', 'textarea', {name: 'text', rows: 2, value});
  (old.text ?? ['']).forEach(addText);
  add(words, 'button', {type: 'button', textContent: 'Add a language', onclick: () => addText('').focus()});
  const place = section(form, 'Where on the sign');
  const present = `${old.layer ?? 5} ${old.area ?? 'page'}`;
  for (const [value, label] of Object.entries({...PLACES, [present]: PLACES[present] ?? `As it is: layer ${old.layer}`})) {
    field(place, label, 'input', {type: 'radio', name: 'place', value, checked: value === present}).parentNode.className = 'choice';
  }
  const when = add(section(form, `When (${about.zone})`), 'div', {className: 'fields'});
  field(when, 'From; empty for now', 'input', {name: 'from', type: 'datetime-local', step: 'any', value: old.from ? localTime(old.from) : ''});
  field(when, 'Until; empty for until withdrawn', 'input', {name: 'until', type: 'datetime-local', step: 'any', value: old.until ? localTime(old.until) : ''});
  field(when, 'Only on days', 'input', {name: 'days', placeholder: 'mon-fri', value: old.days ?? ''});
  field(when, 'Only in hours', 'input', {name: 'hours', placeholder: '06:00-09:00', value: old.hours ?? ''});
  return () => {
    const data = new FormData(form);
    const [layer, area] = data.get('place').split(' ');
    const times = ['from', 'until', 'days', 'hours'].map(name => [name, data.get(name)]).filter(([, value]) => value);
    return {to: to(), text: data.getAll('text').filter(text => text.trim()), layer: Number(layer), area, ...Object.fromEntries(times)};
  };
}

function edit(view, old) {
  // The same id for each try, so that a second click, or one after a lost answer, posts no second notice.
  const id = old.id ?? `page-${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 6)}`;
  const pair = add(view, 'div', {className: 'pair'});
  const form = add(pair, 'form', {id: 'notice'});
  const preview = add(pair, 'div', {id: 'preview'});
  const read = fields(form, old, renew);
  const reach = form.querySelector('#reach');
  const failure = add(view, 'p', {className: 'trouble', role: 'alert'});
  add(view, 'button', {id: 'send', className: 'main', textContent: old.id ? 'Replace the notice' : 'Post the notice'}).setAttribute('form', 'notice');
  let latest = 0;

  const previewOf = ({to, text, area}) => ask('api/preview', {method: 'POST', body: {to, text: text.length ? text : '-', area}});
  const total = models => models.reduce((sum, model) => sum + model.signs.length, 0);

  async function renew() {
    const number = ++latest;
    const notice = read();
    let look = {hint: 'Choose signs and write a text.'};
    let reached = 'No sign is chosen yet.';
    try {
      const found = notice.to ? await previewOf(notice) : [];
      const signs = total(found);
      if (signs) reached = `That is ${count(signs, 'sign')}.`;
      const models = await Promise.all(found.sort((one, other) => other.signs.length - one.signs.length).slice(0, MOST_MODELS)
        .map(async model => ({signs: model.signs.length, pages: model.pages, surface: await ask(`api/signs/${encodeURIComponent(model.signs[0])}/surface`)})));
      if (signs && notice.text.length) look = {models, area: notice.area, hint: found.length > MOST_MODELS && `The ${MOST_MODELS} most common of ${found.length} models.`};
    } catch (error) {
      reached = reason(error);
      look = {hint: reached};
    }
    if (number !== latest) return;
    redraw(reach, reached, element => element.textContent = reached);
    redraw(preview, look, drawPreview);
  }

  form.oninput = event => ['text', 'place'].includes(event.target.name) && renew();
  form.onsubmit = async event => {
    event.preventDefault();
    const notice = read();
    failure.textContent = !notice.to ? 'Choose the signs first.' : !notice.text.length ? 'Write a text first.' : '';
    try {
      if (failure.textContent) return;
      if (notice.layer === 9 && !await confirm(`Put the emergency text "${notice.text[0]}" on ${count(total(await previewOf(notice)), 'sign')}?`, 'Post the emergency text')) return;
      await ask(`api/notices/${encodeURIComponent(id)}`, {method: 'PUT', body: notice});
      say('The notice is posted.');
      location.hash = address('notices');
    } catch (error) {
      failure.textContent = reason(error);
    }
  };
  renew();
  form.querySelector('#find').focus();
}

export function compose(view, parameters) {
  const id = parameters.get('id');
  const title = id ? 'Change a notice' : 'Post a notice';
  put(view, 'h1', title);
  if (!about.mayChange) put(view, 'p', 'Only an operator may post a notice.');
  else if (id) ask(`api/notices/${encodeURIComponent(id)}`).then(old => edit(view, old), error => put(view, 'p', reason(error), 'trouble'));
  else edit(view, {to: parameters.get('to')});
  return {title};
}
