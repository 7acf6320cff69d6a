// For each kind of device: builds its face, and returns what updates it.
import {add} from './dom.js';
import {shapeOf} from './font.js';

function clear(canvas, width, height, reads) {
  Object.assign(canvas, {width, height, role: 'img', ariaLabel: reads.join('\n')});
  return canvas.getContext('2d');
}

function sign(face) {
  const canvas = add(face, 'canvas');
  return ({lines, width, widths, texts, blink, reads}) => {
    const dot = width > 1000 ? 2 : 5;
    const pen = clear(canvas, width * dot, lines * 10 * dot, reads);
    const lit = new Set();
    for (let {line, column, spans} of texts) {
      for (const span of spans) {
        const hidden = (span.blink && !blink) || (span.alternateBlink && blink);
        for (const character of span.text) {
          const shape = shapeOf(hidden ? ' ' : character, widths[character]);
          for (let x = 0; x < widths[character]; x++) {
            for (let y = 0; y < 10; y++) {
              if (shape(x, y) !== span.inverse) lit.add((line * 10 + y) * width + column + x);
            }
          }
          column += widths[character];
        }
      }
    }
    for (let at = 0; at < lines * 10 * width; at++) {
      pen.fillStyle = lit.has(at) ? '#ffd24a' : '#151a22';
      pen.fillRect(at % width * dot, Math.floor(at / width) * dot, dot - 1, dot - 1);
    }
  };
}

// Segments A to G and the point, each from one end to the other.
const STROKES = [[26, 12, 74, 12], [86, 24, 86, 72], [86, 96, 86, 144], [26, 156, 74, 156], [14, 96, 14, 144],
  [14, 24, 14, 72], [26, 84, 74, 84], [107, 156, 107, 156.1]];

function digits(face) {
  const canvas = add(face, 'canvas');
  return ({cells, reads}) => {
    const rows = [...new Set(cells.map(cell => cell.line))].map(line => cells.filter(cell => cell.line === line)
      .flatMap(cell => cell.segments.map(bits => ({bits, brightness: cell.brightness}))));
    const pen = clear(canvas, Math.max(4, ...rows.map(row => row.length)) * 120, rows.length * 175, reads);
    Object.assign(pen, {lineWidth: 14, lineCap: 'round'});
    rows.forEach((row, y) => row.forEach(({bits, brightness}, x) => STROKES.forEach(([x1, y1, x2, y2], segment) => {
      pen.setTransform(1, 0, 0, 1, x * 120, y * 175);
      pen.strokeStyle = bits >> segment & 1 ? `rgb(255 66 52 / ${0.3 + 0.7 * brightness / 255})` : '#1c1011';
      pen.stroke(new Path2D(`M${x1} ${y1}L${x2} ${y2}`));
    })));
  };
}

function grid(face) {
  const text = add(face, 'pre');
  return ({fields, grid}) => {
    const rows = grid.some(row => row.trim()) ? grid : fields;
    text.textContent = rows.join('\n').trimEnd();
  };
}

function keys(face, {leds, labels}, act) {
  const pad = add(face, 'div', {className: 'keys'});
  const buttons = leds.map((led, index) => {
    const button = add(pad, 'button', {textContent: index + 1});
    if (labels[index]) add(button, 'small', {textContent: labels[index]});
    // Only a click counts, so that neither a swipe nor the other mouse button raises an emergency.
    button.onclick = () => [true, false].forEach(on => act({kind: 'key', key: index + 1, on}));
    return button;
  });
  return state => state.leds.forEach((led, index) => { buttons[index].className = led; });
}

function chart(face) {
  const canvas = add(face, 'canvas');
  const labels = add(face, 'pre');
  return ({samples, printed}) => {
    const pen = clear(canvas, 600, 280, ['Chart']);
    pen.fillStyle = '#f6f1e4';
    pen.fillRect(0, 0, 600, 280);
    pen.strokeStyle = '#dccfb0';
    for (let at = 0; at < 600; at += 40) pen.stroke(new Path2D(`M${at} 0V280M0 ${at}H600`));
    const low = Math.min(0, ...samples.flat());
    const span = Math.max(1, ...samples.flat()) - low;
    const step = 600 / Math.max(30, samples.length - 1);
    pen.lineWidth = 3;
    ['#2456c9', '#d1342b', '#1e8f4e', '#8a3fc4'].forEach((ink, channel) => {
      pen.strokeStyle = ink;
      pen.beginPath();
      samples.forEach((values, index) => pen.lineTo(index * step, 270 - (values[channel] - low) / span * 260));
      pen.stroke();
    });
    labels.textContent = printed.join('\n');
  };
}

export const FACES = {sign, digits, grid, keys, chart};
