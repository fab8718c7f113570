// Each stretch without production, priced both ways, with a chart of where the two prices cross.

import {h} from '../../dom.js';
import {chart, chartKey} from '../../parts/chart.js';
import {card, empty, table} from '../../parts/widgets.js';
import {amount, count, number, price, span} from '../../text.js';

const TITLE = 'Stretches without production';
const CHOICES = {IDLE: ['idle tint-none', 'Idle'], SHUTDOWN: ['down', 'Shutdown'], MIXED: ['idle tint-none', 'Both']};
const DECIDERS = {
  'cost': 'Cost',
  'fixed': 'Frozen or override',
  'changeCost': 'Change cost',
  'stockTargets': 'Stock targets',
  'search': 'Solver’s gap',
  'maxConsecutiveIdleWeeks': 'Idle streak limit',
  'maxIdleWeeks': 'Line’s idle limit',
  'plant.maxIdleWeeks': 'Plant’s idle limit',
  'minDownWeeks': 'Least shutdown',
  'minRunWeeks': 'Least run',
  'canShutDown': 'Cannot shut down',
  'changeoverWhileIdle': 'No idle changeover',
  'heatUpWeeks': 'Heat-up time',
  'stockLimits': 'Stock limits',
};

const keyOf = (stretch) => `${stretch.from} ${stretch.line}`;

/** view.stretch keeps the one that is chosen. */
export function stretchesCard(stretches, view, redraw) {
  if (stretches.length === 0) return card(TITLE, {}, empty('good', 'None', 'Every line produces in every week of the plan.'));
  const longest = stretches.reduce((best, each) => (each.weeks > best.weeks ? each : best));
  const chosen = stretches.find((stretch) => keyOf(stretch) === view.stretch) ?? longest;
  const choose = (stretch) => () => {
    view.stretch = keyOf(stretch);
    redraw();
  };
  const cost = (option, other) => h(option.cost <= other.cost ? 'strong' : 'span', option.ruledOutBy
    ? h('s', {title: `Ruled out: ${DECIDERS[option.ruledOutBy]}`}, amount(option.cost)) : amount(option.cost));
  const list = table('stretches', [
    ['Line', (each) => h('button.link', {'data-key': keyOf(each), 'aria-pressed': String(each === chosen)}, each.line)],
    ['From', (each) => each.from, 'tight'],
    ['Weeks', (each) => `${each.weeks}${each.openEnded ? '+' : ''}`, 'number'],
    ['Plan', (each) => h('span.usage', h('span.swatch', {class: CHOICES[each.choice][0]}), CHOICES[each.choice][1])],
    ['Idling', (each) => cost(each.idle, each.shutdown), 'number'],
    ['Shutting down', (each) => cost(each.shutdown, each.idle), 'number'],
    ['Indifference', (each) => (each.indifferenceWeeks === null ? 'none' : `${number(each.indifferenceWeeks, 1)} weeks`), 'number'],
    stretches.some((each) => each.flipPrices.length > 0) && ['Flips at', flipsAt, 'number'],
    ['Decided by', (each) => h('span', {title: each.explanation}, DECIDERS[each.decidedBy] ?? each.decidedBy), 'tight'],
  ].filter(Boolean), stretches, (each) => ({class: each === chosen ? 'choosable chosen' : 'choosable', onclick: choose(each)}));
  const bracketed = stretches.some((each) => each.flipPrices.some((flip) => flip.ruledOutBy && flip.price !== null));
  const note = ['The cheaper way is in bold, and one that a rule forbids is struck out. + runs to the end of the horizon.',
    bracketed && ' At a price in brackets the costs cross, but the rule still decides.'];
  return card(TITLE, {note},
    h('div.with-detail', list, detail(chosen)));
}

function flipsAt({flipPrices}) {
  const flips = flipPrices.filter((flip) => flip.price !== null);
  return flips.length === 0 ? h('span.muted', 'no price')
    : flips.map((flip) => h('div', {title: flip.explanation}, flip.ruledOutBy
      ? h('span.muted', `(${flip.resource} ${price(flip.price)})`) : `${flip.resource} ${price(flip.price)}`));
}

function detail(stretch) {
  const {idle, shutdown, indifferenceWeeks: point} = stretch;
  const [idling, down] = [idle.byLength, shutdown.byLength];
  const lengths = idling.map((_, k) => k + 1);
  const here = (values) => values.map((value, k) => (k + 1 === stretch.weeks ? value : null));
  const crossing = point === null ? 'No longer stretch would favour a shutdown.'
    : point < 1 ? 'Being down is cheaper at any length.'
      : down[0] > idling[0] ? `Idling is cheaper up to ${number(point, 1)} weeks.` : `Being down is cheaper beyond ${number(point, 1)} weeks.`;
  return h('figure.body',
    h('h3', `${stretch.line}, ${span(stretch.from, stretch.to)}`),
    h('p', `${stretch.explanation} ${crossing}`),
    stretch.flipPrices.map((flip) => h('p', flip.explanation)),
    chart({
      key: 'crossing',
      label: 'Cost of idling and of shutting down, by the length of the stretch in weeks',
      labels: lengths,
      width: 400,
      height: 190,
      rest: stretch.weeks - 1,
      series: [
        {values: idling, kind: 'idling'}, {values: down, kind: 'stopping'},
        {values: here(idling), kind: 'idling', shape: 'dots'}, {values: here(down), kind: 'stopping', shape: 'dots'},
      ],
      read: (k) => [`${count(k + 1, 'week')} · idling `, h('b', amount(idling[k])), ' · shutting down ', h('b', amount(down[k]))],
    }),
    chartKey([['idling', 'Idling'], ['stopping', 'Shutting down']]));
}
