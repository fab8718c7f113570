// Idling against shutting down, for the live plan.

import {get, plantPath} from '../api.js';
import {coalesced, fill, h} from '../dom.js';
import {callout, failure} from '../parts/widgets.js';
import {averageCostCard} from './trade-offs/average-cost.js';
import {reducedRateCard} from './trade-offs/reduced-rate.js';
import {strategiesCard} from './trade-offs/strategies.js';
import {stretchesCard} from './trade-offs/stretches.js';

export function tradeOffsTab(element) {
  const strategies = strategiesCard();
  const [warning, rest] = [h('div'), h('div.stack')];
  const view = {stretch: null, line: ''};
  let plant;
  let analysis = null;

  function draw() {
    if (!element.contains(rest)) fill(element, warning, strategies.element, rest);
    fill(warning, analysis.volume.warning && callout('warning', analysis.volume.warning));
    fill(rest, stretchesCard(analysis.stretches, view, draw),
      h('div.pair', reducedRateCard(analysis.reducedRate), averageCostCard(analysis, view, draw)));
  }

  const load = coalesced(async () => {
    if (analysis?.revision >= plant.latest.revision) return;
    try {
      analysis = await get(`${plantPath(plant.plantId)}/analysis`);
      draw();
    } catch (error) {
      if (!analysis) fill(element, failure(error));
    }
  }, 1000);

  return {
    update(now) {
      plant = now;
      strategies.update(plant);
      load();
    },
  };
}
