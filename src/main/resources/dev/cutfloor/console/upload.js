/** Shows what was understood of a file before any of it is taken. */
import {post} from './api.js';
import {button, el, field, fill, select, table, toast} from './dom.js';

const SHOWN = 200;
const BATCH = 2000;
const FIRST = ['event', 'time', 'product', 'order', 'stock', 'material', 'form', 'length', 'width'];

/** @returns {HTMLElement} */
export function uploader() {
  const input = el('input', {type: 'file', accept: '.csv,.tsv,.txt,.xlsx,.json,.jsonl', id: 'events-file'});
  const mark = select('decimalMark', [['', 'As the file shows'], ['point', '1,850.5'], ['comma', '1.850,5']]);
  const order = select('dateOrder', [['', 'As the file shows'], ['dmy', 'Day first'], ['mdy', 'Month first']]);
  const result = el('div.stack', {id: 'preview', ariaLive: 'polite'});
  const form = el('form.row', {}, field('Drop a CSV or xlsx file of demand or stock here, or choose one', input), field('Numbers', mark), field('Dates', order));
  const node = el('section.card.drop', {}, form, result);
  const clear = () => {
    form.reset();
    fill(result);
  };
  form.onchange = async () => {
    const file = input.files[0];
    if (file) {
      const query = new URLSearchParams({name: file.name, decimalMark: mark.value, dateOrder: order.value});
      await post(`previews?${query}`, file).then(read => preview(result, read, clear), failure => fill(result, el('p.fault', {}, failure.message)));
    }
  };
  node.ondragover = (/** @type {DragEvent} */ event) => {
    event.preventDefault();
    node.classList.add('over');
  };
  node.ondragleave = () => node.classList.remove('over');
  node.ondrop = (/** @type {DragEvent} */ event) => {
    event.preventDefault();
    node.classList.remove('over');
    input.files = event.dataTransfer?.files;
    form.onchange();
  };
  return node;
}

/**
 * @param {HTMLElement} node
 * @param {{repeats: number, documents: string[]}} read
 * @param {() => void} clear
 */
function preview(node, {repeats, documents}, clear) {
  const events = documents.map(text => JSON.parse(text));
  /** @type {Record<string, unknown>[]} */
  const rows = events.slice(0, SHOWN).map(event => ({event: event.type.replace('cutfloor.', ''), ...event.time && {time: event.time}, ...event.data}));
  const columns = [...new Set([...FIRST.filter(name => rows.some(row => name in row)), ...rows.flatMap(Object.keys)])];
  const take = async () => {
    // The service's own text goes back, since JavaScript's numbers would round a long decimal.
    for (let first = 0; first < documents.length; first += BATCH) {
      await post('events', `[${documents.slice(first, first + BATCH).join(',')}]`);
    }
    toast(`Took ${events.length} events.`);
    clear();
  };
  fill(node,
    el('div.row', {}, el('h2.grow', {}, `Understood as ${events.length} events`, el('span.soft', {},
      repeats > 0 && `, of which ${repeats} are known already`, events.length > SHOWN && `; the first ${SHOWN} are shown`)),
    button('Take them', take, 'main'), button('Discard', clear)),
    table(columns, rows.map(row => columns.map(name => typeof row[name] === 'object' ? JSON.stringify(row[name]) : String(row[name] ?? ''))), 'The file has no rows.'));
}
