/**
 * A sheet being cut by hand, after chapter 4 of Hadjiconstantinou's thesis. A layout never changes: each step gives a
 * new one, so undo is a step back. Sizes are whole millionths, so nothing is rounded.
 */

/**
 * @typedef {{id: string, length: number, width: number, value: number, quantity?: number, rotate: boolean}} Piece
 * @typedef {{unit: string, stock: {id: string, length: number, width: number}[], pieces: Piece[],
 *   machines: {kerf: number, trim: number, stages?: number, firstCut: string}[]}} Problem
 * @typedef {{x: number, y: number, length: number, width: number}} Box
 * @typedef {Box & {label: string, axis: string, stage: number}} Open
 * @typedef {Box & {piece: string, rotated: boolean}} Placed
 * @typedef {{problem: Problem, open: Open[], placed: Placed[], labels: number}} Layout
 */

const MILLION = 1e6;

const exact = (/** @type {number} */ size) => Math.round(size * MILLION);

/**
 * @param {number} millionths
 * @returns {number}
 */
export const plain = millionths => millionths / MILLION;

/**
 * @template {Box} T
 * @param {T} box
 * @param {(size: number) => number} change
 * @returns {T}
 */
const scaled = (box, change) => ({...box, x: change(box.x), y: change(box.y), length: change(box.length), width: change(box.width)});

/** @type {(number: number) => string} A to Z, then AA. */
const label = number => (number >= 26 ? label(Math.floor(number / 26) - 1) : '') + String.fromCharCode(65 + number % 26);

/**
 * @param {Problem} problem
 * @returns {Layout}
 */
export function start(problem) {
  const trim = exact(problem.machines[0].trim);
  const {length, width} = problem.stock[0];
  const sheet = {label: 'A', x: trim, y: trim, length: exact(length) - 2 * trim, width: exact(width) - 2 * trim, axis: problem.machines[0].firstCut, stage: 1};
  return {problem, open: [sheet], placed: [], labels: 1};
}

/**
 * @param {Layout} layout
 * @param {Piece} piece
 * @returns {number}
 */
export const left = (layout, piece) => (piece.quantity ?? Infinity) - layout.placed.filter(at => at.piece === piece.id).length;

/**
 * @param {Layout} layout
 * @returns {number}
 */
export const value = layout => layout.placed.reduce((sum, at) => sum + (layout.problem.pieces.find(piece => piece.id === at.piece)?.value ?? 0), 0);

/**
 * Carries out "A v 15", "A h 15", "B = 3", or "B = 3r" for a turned piece. A wrong command throws, and says why.
 * @param {Layout} layout
 * @param {string} command
 * @returns {Layout}
 */
export function obey(layout, command) {
  const parts = /^\s*([a-z]+?)\s*(?:([vh])\s*(\d+(?:\.\d{1,6})?)|=\s*(\d+)\s*(r)?)\s*$/i.exec(command);
  if (!parts) {
    throw new Error('Write "A v 15" or "A h 15" to cut, and "B = 3" to place piece 3 ("B = 3r" turns it).');
  }
  const box = layout.open.find(each => each.label === parts[1].toUpperCase());
  if (!box) {
    throw new Error(`There is no open rectangle ${parts[1].toUpperCase()}.`);
  }
  return parts[2] ? cut(layout, box, parts[2].toLowerCase() === 'v', exact(Number(parts[3]))) : place(layout, box, Number(parts[4]), Boolean(parts[5]));
}

/**
 * @param {Layout} layout
 * @param {Open} box
 * @param {boolean} vertical
 * @param {number} distance from the rectangle's bottom left corner
 * @returns {Layout}
 */
function cut(layout, box, vertical, distance) {
  const [axis, side] = vertical ? /** @type {const} */ (['x', 'length']) : /** @type {const} */ (['y', 'width']);
  const {kerf, stages = Infinity} = layout.problem.machines[0];
  const stage = box.stage + (box.axis === 'any' || box.axis === axis ? 0 : 1);
  if (distance <= 0 || distance >= box[side]) {
    throw new Error(`That cut is outside ${box.label}: it must lie between 0 and ${plain(box[side])}.`);
  }
  if (stage > stages) {
    throw new Error(`That cut needs stage ${stage}, and the saw has ${stages}. A piece is trimmed by itself when you place it.`);
  }
  const after = distance + exact(kerf);
  const halves = [{...box, [side]: distance}, {...box, [axis]: box[axis] + after, [side]: box[side] - after}]
    .filter(half => half[side] > 0)
    .map((half, i) => ({...half, axis, stage, label: label(layout.labels + i)}));
  return {...layout, open: [...layout.open.filter(each => each !== box), ...halves], labels: layout.labels + halves.length};
}

/**
 * The piece takes the rectangle's corner, and the rest of the rectangle is waste.
 * @param {Layout} layout
 * @param {Open} box
 * @param {number} number
 * @param {boolean} rotated
 * @returns {Layout}
 */
function place(layout, box, number, rotated) {
  const piece = layout.problem.pieces[number - 1];
  if (!piece) {
    throw new Error(`There is no piece ${number}: they run from 1 to ${layout.problem.pieces.length}.`);
  }
  if (rotated && !piece.rotate) {
    throw new Error(`Piece ${number} may not be turned.`);
  }
  const [length, width] = (rotated ? [piece.width, piece.length] : [piece.length, piece.width]).map(exact);
  if (length > box.length || width > box.width) {
    throw new Error(`Piece ${number} (${plain(length)} × ${plain(width)}) does not fit ${box.label} (${plain(box.length)} × ${plain(box.width)}).`);
  }
  if (left(layout, piece) < 1) {
    throw new Error(`No more of piece ${number} are wanted.`);
  }
  return {...layout, open: layout.open.filter(each => each !== box), placed: [...layout.placed, {piece: piece.id, rotated, x: box.x, y: box.y, length, width}]};
}

/**
 * @param {Layout} layout
 * @returns {object} the layout as the service takes it
 */
export const request = layout => ({
  problem: layout.problem,
  placements: layout.placed.map(at => scaled(at, plain)),
  open: layout.open.map(({label: _, ...box}) => scaled(box, plain)),
});

/**
 * @param {Layout} layout
 * @param {Placed[]} placements as the service gives them
 * @returns {Layout} with them added, and no rectangle left open
 */
export const finished = (layout, placements) => ({...layout, open: [], placed: [...layout.placed, ...placements.map(at => scaled(at, exact))]});
