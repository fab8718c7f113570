// The small pieces that every view is made of.

import {h} from '../dom.js';
import {ago, signed} from '../text.js';
import {icon} from './icons.js';

export function card(title, {note, tools} = {}, ...body) {
  return h('section.card', {'aria-label': title},
    h('header', h('div', h('h2', title), note && h('p.muted', note)), tools && h('div.tools', tools)), body);
}

/** A tone is good, warning, danger, info or waiting. Each has its own icon, so colour is never the only sign. */
export const badge = (tone, label) => h('span.badge', {class: tone}, icon(tone), label);
export const callout = (tone, ...body) => h('div.callout', {class: tone}, icon(tone), h('div', body));
export const loading = (words = 'Loading…') => h('div.empty', {role: 'status'}, h('span.spinner'), h('p', words));
export const empty = (symbol, title, ...words) => h('div.empty', icon(symbol), h('h3', title), h('p', words));
export const field = (label, control) => h('label.field', h('span', label), control);

export function figure(label, value, note, tone) {
  return h('div.figure', {class: tone}, h('dt', label), h('dd', value), h('dd.muted', note));
}

export function failure(error) {
  const faults = error.faults ?? [];
  return h('div', {role: 'alert'}, callout('danger', faults.length ? faultList(faults) : error.message));
}

export function faultList(faults) {
  return h('ul.plain', faults.map(({place, cause}) => h('li', place && [h('code', place), ': '], cause)));
}

/** A change in cost, where less is better. */
export function difference(value) {
  return h('span', {class: Math.abs(value) < 0.005 ? 'muted' : value > 0 ? 'worse' : 'better'}, signed(value));
}

/** Options are values, or [value, label] pairs. */
export function select(options, value, attributes = {}) {
  const pairs = options.map((option) => (Array.isArray(option) ? option : [option, option]));
  return h('select', attributes, pairs.map(([each, label]) => h('option', {value: each, selected: String(each) === String(value)}, label)));
}

/** Columns are [heading, cell(row), class]. The first heads its row. */
export function table(key, columns, rows, rowAttributes = () => ({})) {
  return h('div.scroll', {'data-key': key}, h('table.data',
    h('thead', h('tr', columns.map(([heading, , kind]) => h(heading ? 'th' : 'td', {scope: heading ? 'col' : null, class: kind}, heading)))),
    h('tbody', rows.map((row) => h('tr', rowAttributes(row),
      columns.map(([, cell, kind], k) => h(k ? 'td' : 'th', {scope: !k && 'row', class: kind}, cell(row))))))));
}

export const time = (instant) => h('time', {datetime: instant, title: new Date(instant).toLocaleString()}, ago(instant));

export function refreshTimes() {
  document.querySelectorAll('time').forEach((element) => element.replaceChildren(ago(element.dateTime)));
}

export function toast(tone, words) {
  const element = callout(tone, words);
  document.getElementById('toasts').append(element);
  setTimeout(() => element.remove(), 7000);
}

/** Where changing published weeks has a price, the optimal plan need not be the cheapest to run, and the badge says so. */
export function scheduleBadge(status, {countsChanges, statusMeaning} = {}) {
  const optimal = countsChanges ? 'Optimal with change costs' : 'Optimal';
  return h('span.chips', {title: statusMeaning}, status === 'SHORTFALL' ? badge('danger', 'Shortfall') : badge('good', status === 'OPTIMAL' ? optimal : 'Within limits'));
}

/** Shows a modal dialog, and gives the focus back when it closes. */
export function showDialog(title, content) {
  const opener = document.activeElement?.dataset.key;
  const dialog = h('dialog', {'aria-label': title}, content);
  dialog.addEventListener('close', () => {
    dialog.remove();
    // A live update may have replaced the element that had the focus.
    if (opener) document.querySelector(`[data-key="${CSS.escape(opener)}"]`)?.focus();
  });
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

export function plantBadge({state, latest, proposal}) {
  if (state === 'FAILED') return badge('danger', 'Solve failed');
  if (state === 'WAITING_FOR_PLANT') return badge('waiting', 'Waiting for the plant');
  if (state === 'WAITING_FOR_DEMAND') return badge('waiting', 'Waiting for demand');
  return [
    (proposal || state === 'WAITING_FOR_APPROVAL') && badge('warning', 'Needs approval'),
    latest && scheduleBadge(latest.status, latest),
    state === 'SOLVING' && badge('waiting', 'Replanning'),
  ];
}
