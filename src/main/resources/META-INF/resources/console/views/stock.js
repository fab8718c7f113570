// One product's stock by week, opened into its movements, and one of its weeks by day.

import {page, plantPath, query} from '../api.js';
import {coalesced, fill, h} from '../dom.js';
import {dayName} from '../parts/corrections.js';
import {badge, card, empty, failure, field, figure, select, table} from '../parts/widgets.js';
import {plantLink} from '../routes.js';
import {amount, signed} from '../text.js';

const CLOSED_WEEKS = 13;

/** Each movement's field, its heading, and whether it adds to the stock or takes from it. */
const MOVEMENTS = [
  ['transfer', 'From other products', 1], ['output', 'Output', 1], ['shipments', 'Shipments', -1], ['toShip', 'Still to ship', -1],
  ['forecastSales', 'Forecast sales', -1], ['correction', 'Correction by count', 1],
];
const RARE = ['transfer', 'toShip'];

const moved = (quantity) => (Math.abs(quantity) < 0.005 ? h('span.muted', '–') : signed(quantity));
const columnsOf = (rows) => MOVEMENTS.filter(([name]) => !RARE.includes(name) || rows.some((row) => row[name]));
const movementColumns = (rows) => columnsOf(rows).map(([name, heading, sign]) => [heading, (row) => moved(sign * row[name]), 'number']);
const closingColumn = ['Closing', (row) => h('strong', {class: row.closing < 0 && 'worse'}, amount(row.closing)), 'number'];

export function stockTab(element) {
  let plant;
  let parameters;

  const link = (change) => plantLink(plant.plantId, 'stock', {...parameters, ...change});
  const load = coalesced(async () => {
    const products = plant.plant.products.map((each) => each.id);
    const product = parameters.product ?? products[0];
    const limit = plant.settings.horizonWeeks + CLOSED_WEEKS;
    try {
      const {items, next} = await page(`${plantPath(plant.plantId)}/stock${query({product, before: parameters.before, limit})}`);
      const chosen = items.find((row) => row.week === (parameters.week ?? plant.currentWeek)) ?? items.at(-1);
      const picker = select(products, product, {'data-key': 'product', 'onchange': (event) => location.assign(link({product: event.target.value}))});
      const tools = [
        next && items.length > 0 && h('a.button', {href: link({before: items[0].week, week: ''})}, 'Earlier weeks'),
        parameters.before && h('a.button', {href: link({before: '', week: ''})}, 'Latest weeks'),
        field('Product', picker),
      ];
      fill(element, chosen && weekCard(chosen), card('Stock by week', {note: 'Open weeks follow the published plan. Choose a week to see its days.', tools},
        chosen ? weekTable(items, chosen) : empty('waiting', 'No stock yet', 'It appears here a moment after the first plan.')));
    } catch (error) {
      if (!element.querySelector('section')) fill(element, failure(error));
    }
  });

  function weekTable(rows, chosen) {
    const stateOf = (row) => (row.week === plant.currentWeek ? badge('waiting', 'Open week') : h('span.muted', row.closed ? 'Closed' : 'Planned'));
    return table('stock', [
      ['Week', (row) => h('a', {'href': link({week: row.week}), 'aria-current': String(row === chosen), 'data-key': row.week}, row.week), 'tight'],
      ['State', stateOf],
      ['Opening', (row) => amount(row.opening), 'number'],
      ...movementColumns(rows),
      closingColumn,
    ], rows, (row) => ({class: row === chosen && 'chosen'}));
  }

  return {
    update(now, given) {
      [plant, parameters] = [now, given];
      load();
    },
  };
}

function weekCard(row) {
  const note = row.days ? 'A count comes after its day’s movements.' : 'Nothing in this week has a date of its own.';
  return card(`${row.product} in ${row.week}`, {note},
    h('dl.figures.flat',
      figure('Opening', amount(row.opening)),
      columnsOf([row]).map(([name, heading, sign]) => figure(heading, moved(sign * row[name]))),
      figure('Closing', amount(row.closing))),
    row.days && table('days', [
      ['Day', (day) => dayName(day.day), 'tight'],
      ...movementColumns(row.days),
      ['Counted', (day) => (day.counted === undefined ? h('span.muted', '–') : amount(day.counted)), 'number'],
      closingColumn,
    ], row.days));
}
