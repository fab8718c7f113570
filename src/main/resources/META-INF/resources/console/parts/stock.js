// Each product's stock against its limits, its safety stock and its demand, and how far from the plan it may end up.

import {fill, h} from '../dom.js';
import {valueAt} from '../steps.js';
import {amount, BREACHES, chance, compact} from '../text.js';
import {weeksFrom} from '../weeks.js';
import {chart, chartKey, multiples} from './chart.js';
import {badge, card} from './widgets.js';

const SHOWN_AT_FIRST = 9;
const LEAST_PIXELS = 245;
/** A maximum this many times the highest stock is named and not drawn, or the stock would be a flat line. */
const FAR = 3;
const ROUNDING = 1e-4;
const MOVED = 0.01;

/**
 * Products with a shortfall come first. view.allStock keeps the user's choice to see them all. A replan's problem has
 * cover written into its minimums, so only the master data says that there is any. risk is the API's, for this plan.
 */
export function stockCard({master, problem, schedule, risk, ledger = [], palette, width, view = {}}) {
  const short = new Map(schedule.shortfalls.toReversed().map((shortfall) => [shortfall.product, shortfall.kind]));
  const products = problem.plant.products.toSorted((a, b) => short.has(b.id) - short.has(a.id));
  const weeks = [...ledger.map((closed) => closed.week), ...weeksFrom(schedule.firstWeek, schedule.weeks)];
  const demand = new Map(Object.entries(problem.demand));
  const covered = master?.products.some((product) => product.minCoverWeeks > 0);
  const targeted = products.some((product) => product.stockTargets?.length > 0);
  const risks = new Map(risk?.products.map((each) => [each.product, each]));
  const aligned = (figures) => weeks.map((_, k) => (weeks.includes(risk?.firstWeek) ? figures?.[k - weeks.indexOf(risk.firstWeek)] : undefined));
  const stocks = (id) => [...ledger.map((closed) => closed.products.find((each) => each.product === id)?.closing), ...schedule.inventory[id]];
  /** The risk is of the stock that the latest demand and counts would leave, which an unapproved plan may not answer. */
  const moved = [...risks.values()].some(({product, stock}) => Object.hasOwn(schedule.inventory, product)
    && aligned(stock).some((level, k) => Math.abs(level - stocks(product)[k]) > MOVED));
  const body = h('div.body');
  const layout = multiples(Math.min(products.length, SHOWN_AT_FIRST), width, LEAST_PIXELS);

  const one = (product) => {
    const past = ledger.map((closed) => closed.products.find((each) => each.product === product.id));
    const stock = stocks(product.id);
    const [low, high, odds] = ['low', 'high', 'stockOutChance'].map((name) => aligned(risks.get(product.id)?.[name]));
    const safety = weeks.map((week, k) => (k >= ledger.length && Math.max(0, ...(product.stockTargets ?? []).map(({quantity}) => valueAt(quantity, week) ?? 0))) || null);
    const sold = [...past.map((each) => each?.demand), ...(demand.get(product.id) ?? Array(schedule.weeks).fill(0))];
    const [min, max] = [product.minInventory, product.maxInventory].map((limit) => weeks.map((week) => valueAt(limit, week)));
    const peak = Math.max(...[...stock, ...sold, ...min, ...high].filter(Number.isFinite));
    const far = max.every((limit) => limit === undefined || limit > FAR * peak);
    const outside = stock.map((level, k) => (level < (min[k] ?? 0) - ROUNDING || level > max[k] + ROUNDING ? level : null));
    return h('figure', {class: palette.tint(product.id)},
      h('figcaption', h('span.swatch.producing'), h('strong', product.id),
        short.has(product.id) && badge('danger', BREACHES[short.get(product.id)]),
        far && max.at(-1) !== undefined && h('span.muted', `maximum ${compact(max.at(-1))}`)),
      chart({
        key: `stock-${product.id}`,
        label: `Stock of ${product.id} by week`,
        labels: weeks.map((week) => week.slice(5)),
        divider: ledger.length,
        rest: ledger.length,
        width: layout.each,
        height: 145,
        series: [
          risks.has(product.id) ? {values: high, lows: low, kind: 'range', shape: 'band'} : {values: stock, kind: 'stock', shape: 'area'},
          {values: sold, kind: 'demand', shape: 'bars'},
          {values: min.map((limit) => limit || null), kind: 'minimum', shape: 'steps'},
          {values: safety, kind: 'safety', shape: 'steps'},
          {values: far ? [] : max, kind: 'maximum', shape: 'steps'},
          {values: stock, kind: 'stock'},
          {values: outside, kind: 'outside', shape: 'dots'},
        ],
        read: (k) => (stock[k] === undefined ? weeks[k]
          : [`${weeks[k].slice(5)} · stock `, h('b', amount(stock[k])), ' · demand ', h('b', amount(sold[k])),
            risks.size > 0 && [h('br'), odds[k] === undefined ? '\u00a0' : [h('b', compact(low[k])), ' to ', h('b', compact(high[k])), ' · stock-out ', h('b', chance(odds[k]))]],
            (covered || targeted) && [h('br'), covered && ['minimum ', h('b', amount(min[k] ?? 0))], covered && targeted && ' · ',
              targeted && ['safety stock ', h('b', amount(safety[k] ?? 0))]]]),
      }));
  };
  const showAll = () => {
    view.allStock = true;
    draw();
  };
  const draw = () => fill(body,
    h('div.multiples', {style: {'--across': layout.across}}, products.slice(0, view.allStock ? undefined : SHOWN_AT_FIRST).map(one)),
    !view.allStock && products.length > SHOWN_AT_FIRST && h('button.more', {onclick: showAll}, `Show all ${products.length} products`));
  const key = [['stock', 'End-of-week stock'], risks.size > 0 && ['range', 'Likely range (80%)'], ['demand', 'Demand'],
    targeted && ['safety', 'Safety stock'], ['minimum', covered ? 'Minimum, with cover' : 'Minimum'],
    ['maximum', 'Maximum'], ['outside', 'Outside limits']].filter(Boolean);
  const note = moved && 'Demand or stock has changed since this plan was made. The band shows where the plan leads now.';
  return card('Stock', {note, tools: chartKey(key)}, draw());
}
