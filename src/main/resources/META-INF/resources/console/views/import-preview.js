// The events that a file stands for, as a table that a planner can check against it.

import {h} from '../dom.js';
import {table} from '../parts/widgets.js';
import {amount} from '../text.js';

const MOST_WEEKS = 60;
const MOST_PRODUCTS = 60;

export const previewOf = (kind, events) => h('div.capped.tall', {forecast, orders, plant}[kind](events));

function forecast(events) {
  const byProduct = new Map();
  const weeks = new Set();
  for (const cell of events.flatMap((event) => event.forecast)) {
    if (!byProduct.has(cell.product)) byProduct.set(cell.product, new Map());
    byProduct.get(cell.product).set(cell.week, cell.quantity);
    weeks.add(cell.week);
  }
  const total = (series) => [...series.values()].reduce((sum, quantity) => sum + quantity, 0);
  return [
    table('preview', [
      ['Product', ([product]) => product, 'tight'],
      ['Total', ([, series]) => h('strong', amount(total(series))), 'number'],
      ...[...weeks].sort().slice(0, MOST_WEEKS).map((week) => [week, ([, series]) => (series.has(week) ? amount(series.get(week)) : ''), 'number']),
    ], [...byProduct].slice(0, MOST_PRODUCTS)),
    (weeks.size > MOST_WEEKS || byProduct.size > MOST_PRODUCTS) && h('p.body.muted', `At most ${MOST_PRODUCTS} products and ${MOST_WEEKS} weeks are shown.`),
  ];
}

function orders(events) {
  return table('preview', [
    ['Order', (order) => order.orderId],
    ['Product', (order) => order.product],
    ['Due', (order) => order.due],
    ['Quantity', (order) => amount(order.quantity), 'number'],
    ['', (order) => order.cancelled && 'Cancelled'],
  ], events);
}

function plant([event]) {
  return table('preview', [
    ['Line', (line) => line.id],
    ['Makes, a week', (line) => line.products.map((row) => `${row.product} ${amount(row.rate)}`).join(' · '), 'wide'],
    ['Shutdown and restart', (line) => amount((line.shutdownCost ?? 0) + (line.restartCost ?? 0)), 'number'],
    ['Week down', (line) => amount(line.downCostPerWeek ?? 0), 'number'],
  ], event.plant.lines);
}
