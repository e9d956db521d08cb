/** Draws a layout in the editor, with its corner at the bottom left. */
import {plain} from './layout.js';

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {string} text
 * @returns {SVGElement}
 */
function shape(tag, attributes, text = '') {
  const node = document.createElementNS('http://www.w3.org/2000/svg', tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, String(value)));
  node.textContent = text;
  return node;
}

/**
 * @param {import('./layout.js').Layout} layout
 * @param {string} chosen a rectangle's label
 * @param {(box: import('./layout.js').Open, x: number, y: number) => void} onPick gets the pointer's place in the rectangle
 * @returns {SVGElement}
 */
export function drawSheet(layout, chosen, onPick) {
  const {length, width} = layout.problem.stock[0];
  const scale = 1000 / Math.max(length, width);
  const svg = shape('svg', {class: 'sheet', viewBox: `-3 -3 ${scale * length + 6} ${scale * width + 6}`, role: 'img', 'aria-label': 'The sheet'});
  svg.append(shape('rect', {class: 'ground', width: scale * length, height: scale * width}));
  const add = (/** @type {import('./layout.js').Box} */ box, /** @type {string} */ style, /** @type {string} */ name) => {
    const at = {x: scale * plain(box.x), y: scale * (width - plain(box.y + box.width)), width: scale * plain(box.length), height: scale * plain(box.width)};
    const rect = shape('rect', {class: style, 'data-name': name, ...at});
    const lines = at.height > 40 && at.width > 70 ? [name, `${plain(box.length)} × ${plain(box.width)}`] : [name];
    svg.append(rect, ...lines.map((line, i) => shape('text', {
      x: at.x + at.width / 2,
      y: at.y + at.height / 2 + 20 * (i - (lines.length - 1) / 2),
      'font-size': Math.min(i ? 14 : 19, 1.5 * at.width / line.length, at.height),
      'font-weight': i ? 400 : 650,
    }, line)));
    return rect;
  };
  layout.placed.forEach(at => add(at, 'piece', at.piece));
  for (const box of layout.open) {
    const rect = add(box, box.label === chosen ? 'open chosen' : 'open', box.label);
    rect.onclick = event => {
      const seen = rect.getBoundingClientRect();
      onPick(box, plain(box.length) * (event.clientX - seen.left) / seen.width, plain(box.width) * (seen.bottom - event.clientY) / seen.height);
    };
  }
  return svg;
}
