// How a file was read: the reader's questions, and the file's own rows with a choice above each column.

import {h} from '../dom.js';
import {callout, card, failure, faultList, select} from '../parts/widgets.js';
import {count, sentenceCase} from '../text.js';

const PERIOD = ['period-column', 'Date or week'];
const DEMAND = [['product-column', 'Product'], PERIOD, ['quantity-column', 'Quantity'], ['unit-column', 'Unit']];
const PARTS = [['year-column', 'Year'], ['month-column', 'Month'], ['plant-column', 'Plant']];
const ROLES = {
  forecast: [...DEMAND, ['std-dev-column', 'Standard deviation'], ['lower-column', 'Lower bound'], ['upper-column', 'Upper bound'], ...PARTS],
  orders: [['order-column', 'Order number'], ['line-column', 'Order line'], ...DEMAND, ['status-column', 'Status'],
    ['delivered-column', 'Delivered'], ['cancelled-column', 'Cancelled'], ['version-column', 'Version'], ...PARTS],
  prices: [['resource-column', 'Resource'], PERIOD, ['time-column', 'Time of day'], ['price-column', 'Price'], ...PARTS],
};
/** No table does without these, so such a column is freed by choosing another. */
const NEEDED = ['period-column', 'quantity-column', 'price-column'];

/** Each question with a button for each answer, then the faults that no answer settles. */
export function questionCards(error, questions, settings) {
  if (!questions.length) return failure(error);
  const others = error.faults.filter(({cause}) => !questions.some(({text}) => cause.startsWith(text)));
  return h('div.stack', {role: 'alert'},
    questions.map(({place, text, choices}) => callout('warning', h('p', place && [h('code', place), ': '], text),
      h('div.answers', choices.map((choice) => answer(choice, settings))))),
    others.length > 0 && callout('danger', faultList(others)));
}

function answer({flag, value, blank, meaning}, settings) {
  const note = meaning && h('span.muted', meaning);
  if (!blank) return h('button', {onclick: () => settings.answer({[flag]: value || 'true'})}, `--${flag} ${value}`, note);
  const start = value.slice(0, -blank.length);
  const input = h('input', {placeholder: blank, required: true, size: 10});
  const onsubmit = (event) => {
    event.preventDefault();
    settings.answer({[flag]: start + input.value.trim()});
  };
  return h('form.answers', {onsubmit}, h('label', `--${flag} ${start}`, input), h('button', 'Use'), note);
}

export function gridCard(kind, {lines, columns, rows, sheet, moreColumns}, settings) {
  const marked = (column) => ({class: column.role ? 'used' : 'muted'});
  return card('How it was read', {note: sheet && `Sheet ${sheet}`},
    h('div.scroll', {'data-key': 'grid'}, h('table.data.sheet',
      h('thead',
        h('tr', h('td'), columns.map((column) => h('td', marked(column), roleChoice(kind, column, settings)))),
        h('tr', h('td'), columns.map((column) => h('th', {scope: 'col', ...marked(column)}, h('span.muted', column.letter), ' ', column.heading)))),
      h('tbody', rows.map(({row, cells}) => h('tr', h('th.muted', {scope: 'row'}, row), cells.map((text, k) => h('td', marked(columns[k]), text))))))),
    h('ul.plain.body.muted', lines.filter((line) => !line.startsWith('Columns not used')).map((line) => h('li', line)),
      moreColumns > 0 && h('li', `${count(moreColumns, 'more column')} to the right.`)));
}

function roleChoice(kind, {letter, name, role, flag}, settings) {
  const offered = ROLES[kind].some(([each]) => each === flag);
  const named = ['figures by name', 'one period each'].includes(role);
  const options = [
    role && !offered && ['kept', sentenceCase(role)],
    (!role || named || (offered && !NEEDED.includes(flag))) && ['', 'Not used'],
    ...ROLES[kind],
  ].filter(Boolean);
  const onchange = ({target: {value}}) => {
    const earlier = Object.entries(settings.values()).filter(([each, column]) => each.endsWith('-column') && column === name);
    const choice = value ? {[value]: name} : named ? {'ignore-column': name} : {[flag]: 'none'};
    settings.answer({...Object.fromEntries(earlier.map(([each]) => [each, ''])), ...choice});
  };
  return select(options, offered ? flag : role ? 'kept' : '', {'aria-label': `Column ${letter}`, 'data-key': `column-${letter}`, onchange});
}
