// Costs by kind: of one plan, or of two side by side.

import {h} from '../dom.js';
import {amount, percent, signed} from '../text.js';
import {card, difference, table} from './widgets.js';

export const COST_KINDS = [
  ['production', 'Production'], ['holding', 'Holding'], ['changeover', 'Changeovers'], ['idle', 'Weeks idle'],
  ['shutdown', 'Shutdown and restart'], ['down', 'Weeks down'], ['heatUp', 'Heating up'], ['resources', 'Resources'],
  ['overLimit', 'Over resource limits'], ['belowMin', 'Below minimum'], ['backlog', 'Backlog'],
];

// Prices that steer the solver, and that nobody pays.
const UNPAID_KINDS = [['change', 'Changing the plan'], ['risk', 'Stock below target']];

export function costCard(cost) {
  const {total} = cost;
  const kinds = [...COST_KINDS, ...UNPAID_KINDS].filter(([kind], k) => k < 6 || cost[kind] > 0).map(([kind, name]) => ({name, value: cost[kind]}));
  const most = Math.max(...kinds.map((row) => row.value)) || 1;
  const note = UNPAID_KINDS.filter(([kind]) => cost[kind] > 0).map(([, name]) => `${name} is a price that steers the solver; nobody pays it.`).join(' ');
  return card('Cost', {note: note || false},
    table('costs', [
      ['Kind', (row) => row.name],
      ['', (row) => !row.sum && h('span.meter', h('i', {style: {width: `${100 * row.value / most}%`}})), 'wide'],
      ['Share', (row) => percent(total ? row.value / total : 0), 'number muted'],
      ['Cost', (row) => amount(row.value), 'number'],
    ], [...kinds, {name: 'Total', value: total, sum: true}], (row) => ({class: row.sum && 'sum'})));
}

/** Two outlines, as the API gives them for a what-if or a comparison. */
export function outlineTable(names, before, after) {
  const money = (name, kind) => ({name, a: before.cost[kind] ?? 0, b: after.cost[kind] ?? 0, money: true, sum: kind === 'total'});
  const other = (name, key) => ({name, a: before[key], b: after[key]});
  const rows = [
    ...COST_KINDS.map(([kind, name]) => money(name, kind)).filter((row) => row.a || row.b),
    money('Total cost', 'total'),
    other('Units made', 'output'), other('Closing stock', 'closingStock'), other('Shutdowns', 'shutdowns'),
    ...Object.entries(after.resourceUse).filter(([id]) => Object.hasOwn(before.resourceUse, id))
      .map(([id, used]) => ({name: `Use of ${id}`, a: before.resourceUse[id], b: used})),
  ];
  return table('outlines', [
    ['', (row) => row.name],
    [names[0], (row) => amount(row.a), 'number'],
    [names[1], (row) => amount(row.b), 'number'],
    ['Difference', (row) => (row.money ? difference(row.b - row.a) : signed(row.b - row.a)), 'number'],
  ], rows, (row) => ({class: row.sum && 'sum'}));
}
