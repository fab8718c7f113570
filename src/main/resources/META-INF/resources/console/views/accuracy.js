// How well past forecasts have done: each product's bias and error, by how many weeks ahead they looked.

import {get, plantPath} from '../api.js';
import {coalesced, fill, h} from '../dom.js';
import {chart, chartKey} from '../parts/chart.js';
import {callout, card, failure, table} from '../parts/widgets.js';
import {plantLink} from '../routes.js';
import {count, number, percent} from '../text.js';

const WEEKS_AHEAD_SHOWN = [0, 4, 12];
const CARD_PADDING_PIXELS = 34;

const bias = (share) => `${share >= 0.0005 ? '+' : ''}${percent(share)}`;
const dash = () => h('span.muted', '–');
const ahead = (weeks) => (weeks === 0 ? 'Same week' : `${count(weeks, 'week')} ahead`);

export function accuracyTab(element) {
  let plant;
  let parameters;
  let drawn = null;

  const load = coalesced(async () => {
    try {
      const {summary, products} = await get(`${plantPath(plant.plantId)}/accuracy`);
      const measured = products.filter((each) => each.weeksMeasured > 0);
      const chosen = products.find((each) => each.product === parameters.product) ?? measured[0];
      const inputs = JSON.stringify([summary, products, chosen?.product]);
      if (inputs === drawn) return;
      fill(element, measured.length < products.length && callout('info', summary),
        productsCard(plant, products, chosen), chosen && detailCard(chosen, element.clientWidth));
      drawn = inputs;
    } catch (error) {
      if (!drawn) fill(element, failure(error));
    }
  });

  return {
    update(now, given) {
      [plant, parameters] = [now, given];
      load();
    },
  };
}

function productsCard({plantId}, products, chosen) {
  const at = (weeks) => ({byWeeksAhead}) => {
    const lead = byWeeksAhead.find((each) => each.weeksAhead === weeks);
    return lead ? [h('strong', percent(lead.error)), h('span.muted', ` · bias ${bias(lead.bias)}`)] : dash();
  };
  const note = 'Error is the root mean square of sales less forecast, and bias their mean, as shares of the forecast. A positive bias means that more was sold.';
  return card('Forecast accuracy', {note}, h('div.capped', table('accuracy', [
    ['Product', (row) => h('a', {
      'href': plantLink(plantId, 'accuracy', {product: row.product}), 'aria-current': String(row === chosen), 'data-key': `accuracy-${row.product}`,
    }, row.product), 'name'],
    ['Weeks measured', (row) => number(row.weeksMeasured), 'number'],
    ...WEEKS_AHEAD_SHOWN.map((weeks) => [`Error, ${ahead(weeks).toLowerCase()}`, at(weeks), 'number']),
    ['Forecaster’s own interval', (row) => (row.weeksWithStdDev > 0 ? `For ${count(row.weeksWithStdDev, 'week')}` : dash()), 'number'],
  ], products)));
}

function detailCard({product, summary, byWeeksAhead: leads}, width) {
  const title = `${product} by weeks ahead`;
  if (leads.length === 0) return card(title, {}, h('p.body.muted', summary));
  return card(title, {note: summary, tools: chartKey([['miss', 'Error'], ['bias', 'Bias']])},
    h('div.body', chart({
      key: 'accuracy-chart',
      label: `Bias and error of the forecast of ${product}, by weeks ahead`,
      labels: leads.map((lead) => String(lead.weeksAhead)),
      width: Math.max(300, width - CARD_PADDING_PIXELS),
      height: 190,
      format: (share) => percent(share).replace('.0%', '%'),
      series: [
        {values: leads.map((lead) => lead.error), kind: 'miss', shape: 'bars'},
        {values: leads.map((lead) => lead.bias), kind: 'bias'},
        {values: leads.map((lead) => lead.bias), kind: 'bias', shape: 'dots'},
      ],
      read: (k) => [`${ahead(leads[k].weeksAhead)} · error `, h('b', percent(leads[k].error)), ' · bias ', h('b', bias(leads[k].bias))],
    })),
    h('div.capped', table('leads', [
      ['Forecast', (lead) => ahead(lead.weeksAhead)],
      ['Weeks compared', (lead) => number(lead.weeks), 'number'],
      ['Bias', (lead) => bias(lead.bias), 'number'],
      ['Error', (lead) => percent(lead.error), 'number'],
    ], leads)));
}
