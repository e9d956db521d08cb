/** What needs a person, each with the button that deals with it. */
import {countButton} from './actions.js';
import {floor, IN_HAND, post} from './api.js';
import {ask, button, el, field, update} from './dom.js';

/**
 * @typedef {{number: number, letter: {cause: string, topic: string, partition: ?number, value: ?string}}} DeadLetter
 * @typedef {{shortfall: {id: string, quantity: number, reason: string}[], warnings: {code: string, subject: string, message: string}[],
 *   programmes: import('./api.js').Progress[], deadLetters: DeadLetter[]}} Open
 */

const MOST_OF_A_KIND = 50;

/**
 * @param {string} title
 * @param {string} text
 * @param {...import('./dom.js').Child} buttons
 * @returns {HTMLElement}
 */
const item = (title, text, ...buttons) => el('li', {}, el('b', {}, title), el('p.small', {}, text), el('div.row', {}, ...buttons));

/**
 * @param {HTMLElement} node
 * @param {Open} open
 */
export function attention(node, open) {
  const doubted = [...floor.machines.values()].filter(machine => machine.doubt);
  update(node, [open, doubted.map(machine => [machine.id, machine.doubt])], () => {
    const kinds = [
      doubted.map(machine => item(`${machine.id} is stopped`, machine.doubt ?? '', button('Settle', () => settle(machine)))),
      open.programmes.map(each => item(`${each.machine} ${each.stage} ${each.id}`, each.reason ?? 'It gave no reason.')),
      open.shortfall.map(line => item(`${line.quantity} of ${line.id} missing`, line.reason)),
      open.deadLetters.map(deadLetter),
      open.warnings.filter(warning => warning.code !== 'machine-in-doubt').map(warning => item(warning.subject, warning.message,
        ['never-counted', 'negative-stock'].includes(warning.code) ? countButton('product', warning.subject)
          : warning.code === 'stale-count' && el('a.small', {href: '#stock'}, 'Count it'))),
    ];
    const count = kinds.flat().length;
    node.classList.toggle('warn', count > 0);
    return [el('h2', {}, count ? `Needs a person (${count})` : 'Nothing needs a person'),
      count > 0 && el('ul.scroll', {}, ...kinds.flatMap(items => items.slice(0, MOST_OF_A_KIND)))];
  });
}

/** @param {import('./api.js').Machine} machine */
function settle(machine) {
  const work = machine.programme && IN_HAND.includes(machine.programme.stage) ? machine.programme : null;
  const completed = el('input', {type: 'number', min: work?.completed, max: work?.count, step: 1, required: true});
  ask(`Settle ${machine.id}`, 'Settle',
    () => post(`machines/${encodeURIComponent(machine.id)}/settle`, work ? {completed: completed.valueAsNumber} : ''),
    el('p', {}, 'Its waiting programmes are withdrawn. Correct any counts, and then plan again.'),
    work && field(`Repeats of ${work.id} that it cut in all, from ${work.completed} to ${work.count}`, completed));
}

/**
 * @param {DeadLetter} refused
 * @returns {HTMLElement}
 */
function deadLetter({number, letter}) {
  const retry = () => {
    const text = el('textarea', {rows: 8, value: letter.value ?? ''});
    ask('Send the event again', 'Send', () => post(`dead-letters/${number}/retry`, text.value === letter.value ? '' : text.value),
      el('p', {}, letter.cause), field('The event, to mend first', text));
  };
  return item(`A message on ${letter.topic} was refused`, letter.cause,
    letter.partition !== null && button('Retry', retry), button('Dismiss', () => post(`dead-letters/${number}/dismiss`)));
}
