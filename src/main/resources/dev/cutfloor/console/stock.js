/** Days of cover, open orders, raw stock and past waste. */
import {countButton} from './actions.js';
import {get} from './api.js';
import {badge, el, table, update} from './dom.js';
import {uploader} from './upload.js';

/** @typedef {Record<string, any>} Row */

const MOST_ROWS = 2000;

const size = (/** @type {Row} */ thing) => thing.width ? `${thing.length} × ${thing.width}` : thing.length;

/** @returns {import('./api.js').View} */
export function stockView() {
  const [cover, orders, raw, waste] = ['cover', 'orders', 'raw', 'waste'].map(id => el('section.card', {id}));
  /**
   * @param {HTMLElement} node
   * @param {string} title
   * @param {string[]} headings
   * @param {Row[]} rows
   * @param {(row: Row) => import('./dom.js').Child[]} cells
   */
  const show = (node, title, headings, rows, cells) => update(node, rows, () => [
    el('h2', {}, title, rows.length > MOST_ROWS && el('span.soft', {}, ` (the first ${MOST_ROWS} of ${rows.length})`)),
    table(headings, rows.slice(0, MOST_ROWS).map(cells), 'None.')]);
  return {
    node: [el('h1', {}, 'Stock and demand'), uploader(), el('div.pair', {}, el('div.stack', {}, cover, waste), el('div.stack', {}, orders, raw))],
    async poll() {
      const [stock, days] = await Promise.all([get('stock'), get('waste')]);
      const covers = stock.cover.map((/** @type {Row} */ row) => ({...row, days: row.quantity / row.dailyUse}))
        .sort((/** @type {Row} */ a, /** @type {Row} */ b) => a.days - a.minCover - (b.days - b.minCover));
      show(cover, 'Days of cover', ['Product', '>On hand', '>A day', '>Days', 'Against its bounds', '', ''], covers, row => [
        row.product, row.quantity, row.dailyUse, row.days.toFixed(1), coverBar(row),
        row.startsInDays > 0 ? badge(`in ${row.startsInDays} d`) : row.days < row.minCover && badge('Low', 'bad'), countButton('product', row.product)]);
      show(orders, 'Open orders', ['Order', 'Material', `>Size, ${stock.unit}`, '>Cut', 'Due'],
        stock.orders.filter((/** @type {Row} */ row) => row.made < (row.min || row.max)),
        row => [row.order, row.material, size(row), `${row.made} of ${row.min === row.max ? row.min : `${row.min}–${row.max}`}`, row.due]);
      show(raw, 'Raw stock and remnants', ['Stock', 'Material', `>Size, ${stock.unit}`, '>On hand', 'Note', ''], stock.materials, row => [
        row.stock, row.material, size(row), row.quantity,
        [row.parent && `left from ${row.parent}`, row.lostSlits.length + row.lostBands.length > 0 && 'has defects'].filter(Boolean).join(', '),
        countButton('stock', row.stock)]);
      show(waste, 'Waste over the past 30 days', ['Day', 'Form', '>Waste', ''], days.reverse(), row => [
        row.day, row.form, `${(100 * row.waste / row.used).toFixed(2)}%`,
        el('progress', {max: 0.25, value: row.waste / row.used, ariaHidden: 'true'})]);
    },
  };
}

/**
 * @param {Row} row
 * @returns {HTMLElement}
 */
function coverBar(row) {
  const share = (/** @type {number} */ days) => `${Math.max(0, Math.min(100, 100 * days / (1.25 * Math.max(row.maxCover, row.minCover, 1))))}%`;
  const text = `${row.minCover} to ${row.maxCover} days`;
  return el('div.cover', {role: 'img', ariaLabel: text, title: text},
    el('span.bounds', {style: `left: ${share(row.minCover)}; width: ${share(row.maxCover - row.minCover)}`}),
    el('span.held', {style: `width: ${share(row.days)}`}));
}
