// Builds the page. Users' text only ever goes in as text.
export function add(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

export const put = (parent, tag, textContent, className = '') => add(parent, tag, {textContent, className});

/** The address of one of the page's views, without the parameters that are empty. */
export function address(path, parameters = {}) {
  const query = new URLSearchParams(Object.entries(parameters).filter(([, value]) => value));
  return `#/${path}${query.size ? `?${query}` : ''}`;
}

export const link = (parent, textContent, path, parameters) => add(parent, 'a', {textContent, href: address(path, parameters)});

/** Keeps a view's filters in the address, so that a reload or a bookmark brings them back. */
export const remember = (path, parameters) => history.replaceState(null, '', address(path, parameters));

/** A form field with its label. */
export function field(parent, label, tag, properties) {
  const wrapper = add(parent, 'label');
  put(wrapper, 'span', label);
  return add(wrapper, tag, properties);
}

/** Returns the body of a new table. */
export function table(parent, className, headings) {
  const whole = add(parent, 'table', {className});
  const head = add(add(whole, 'thead'), 'tr');
  headings.forEach(textContent => add(head, 'th', {textContent, scope: 'col'}));
  return add(whole, 'tbody');
}

/** Draws anew only if the data has changed, and gives the focus back to the same link or button. */
export function redraw(element, data, draw) {
  const look = JSON.stringify(data);
  if (element.look === look) return;
  element.look = look;
  const focused = element.contains(document.activeElement) ? document.activeElement : null;
  element.replaceChildren();
  draw(element, data);
  const name = control => control.href ?? control.ariaLabel ?? control.textContent;
  if (focused) [...element.querySelectorAll('a, button, summary')].find(control => name(control) === name(focused))?.focus();
}

/** Keeps a child for each item, so that one which stays keeps the focus and a selection in it. */
export function redrawEach(parent, tag, items, key, draw) {
  const known = new Map([...parent.children].map(child => [child.dataset.key, child]));
  const keys = new Set(items.map(key));
  known.forEach((child, name) => keys.has(name) || child.remove());
  const focused = document.activeElement;
  items.forEach((item, at) => {
    const child = known.get(key(item)) ?? document.createElement(tag);
    child.dataset.key = key(item);
    if (parent.children[at] !== child) parent.insertBefore(child, parent.children[at] ?? null);
    redraw(child, item, draw);
  });
  if (parent.contains(focused) && focused !== document.activeElement) focused.focus();
}

/** Has a screen reader say something. */
export const say = text => document.getElementById('spoken').textContent = text;

/** Asks once more. Cancel has the focus, so a second Enter does no harm. */
export function confirm(question, action) {
  const dialog = document.getElementById('question');
  dialog.querySelector('p').textContent = question;
  dialog.querySelector('.danger').textContent = action;
  dialog.returnValue = '';
  dialog.showModal();
  return new Promise(answer => dialog.onclose = () => answer(dialog.returnValue === 'yes'));
}

export const count = (number, thing) => `${number.toLocaleString('en')} ${thing}${number === 1 ? '' : 's'}`;
