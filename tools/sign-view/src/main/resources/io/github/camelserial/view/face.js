// Draws a text as a sign of some model shows it. The server does not tell where cells lie, so that is worked out here.
import {add, put} from './dom.js';
import {FACES} from './devices.js';

const GAP = 4;

/** From a font such as ["6", "3:il"]. */
function measure(font) {
  const widths = new Map(font.slice(1).flatMap(part => {
    const colon = part.indexOf(':');
    return [...part.slice(colon + 1)].map(character => [character, Number(part.slice(0, colon))]);
  }));
  return text => [...text].reduce((sum, character) => sum + (widths.get(character) ?? Number(font[0])), 0);
}

/** For each cell where it begins and ends, and whether it keeps right. Unless that is stated, the second cell has the slack. */
function columns(rows, {width, columns: stated}, widthOf) {
  if (stated) {
    return stated.split(',').map(column => ({from: parseInt(column), to: parseInt(column.split('-')[1]) + 1, right: column.includes('right')}));
  }
  const tabled = rows.filter(cells => cells.length > 1);
  const widths = Array.from({length: Math.max(0, ...tabled.map(cells => cells.length))},
    (_, at) => Math.max(...tabled.map(cells => widthOf(cells[at] ?? ''))));
  const gap = Math.max(0, Math.min(GAP, Math.floor((width - widths.reduce((a, b) => a + b, 0)) / (widths.length - 1))));
  const span = part => part.reduce((sum, each) => sum + (each ? each + gap : 0), 0);
  return widths.map((own, at) => at < 2
    ? {from: span(widths.slice(0, at))}
    : {to: width - span(widths.slice(at + 1)), right: true});
}

function drawPixels(face, page, surface) {
  const widthOf = measure(surface.font);
  const rows = page.split('\n').map(row => row.split('\t'));
  const places = columns(rows, surface, widthOf);
  const texts = rows.flatMap((cells, line) => cells.map((text, at) => {
    const place = cells.length > 1 && places[at] || {from: 0};
    return {line, column: Math.max(0, place.right ? place.to - widthOf(text) : place.from), spans: [{text, inverse: false}]};
  }));
  FACES.sign(face)({
    lines: Math.max(surface.lines, rows.length), width: surface.width, texts, blink: true,
    widths: Object.fromEntries([...page].map(character => [character, widthOf(character)])),
    reads: page.trim() ? rows.map(cells => cells.join(' ')) : ['Blank'],
  });
}

/** Form feeds part pages, line feeds rows, and tabs cells. Without a surface of pixels, the browser's font stands in. */
export function drawText(parent, text, surface) {
  const pages = text.split('\f');
  const shelf = add(parent, 'div', {className: 'pages'});
  pages.forEach((page, at) => {
    const figure = add(shelf, 'figure');
    const face = add(figure, 'div', {className: 'face'});
    if (surface?.device === 'gcu') drawPixels(face, page, surface);
    else put(face, 'pre', page || ' ', surface?.device ?? '');
    if (pages.length > 1) put(figure, 'figcaption', `Page ${at + 1} of ${pages.length}`);
  });
}
