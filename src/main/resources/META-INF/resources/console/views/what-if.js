// Tries changes against the live plan. Nothing here is published.

import {plantPath, post} from '../api.js';
import {fill, h} from '../dom.js';
import {outlineTable} from '../parts/costs.js';
import {gantt} from '../parts/gantt.js';
import {cropped} from '../parts/gantt-grid.js';
import {paletteOfProblem} from '../parts/palette.js';
import {resourcesCard} from '../parts/resources.js';
import {listCallout, shortfallCallout} from '../parts/shortfalls.js';
import {stockCard} from '../parts/stock.js';
import {callout, card, empty, failure, figure, loading, scheduleBadge} from '../parts/widgets.js';
import {isPlanner} from '../session.js';
import {amount, count, gap, number, signed} from '../text.js';
import {maintenanceCard} from './maintenance.js';
import {scenarioForm} from './scenario-form.js';

export function whatIfTab(element) {
  const maintenance = maintenanceCard();
  const stale = h('div');
  const result = h('div.stack', {'aria-live': 'polite'}, h('div.card', empty('info', 'No what-if yet',
    'Change demand, a price, a cost, an outage or the horizon, and see the plan that would follow. Nothing is published.')));
  let plant = null;
  let revision = null;

  function drawStale() {
    fill(stale, revision !== null && revision < plant.latest.revision && callout('waiting',
      `This was compared with revision ${revision}. The live plan is now at ${plant.latest.revision}: run it again to compare with that.`));
  }

  async function run(scenario) {
    revision = null;
    drawStale();
    fill(result, h('div.card', loading(scenario.compareHorizons ? 'Solving at 13, 26 and 52 weeks…' : 'Solving the what-if…')));
    // Measured now: the user may be on another tab when the answer comes.
    const width = result.clientWidth;
    try {
      const answer = await post(`${plantPath(plant.plantId)}/what-if`, scenario);
      revision = answer.revision;
      fill(result, sections(answer, scenario, plant.plant, width));
      drawStale();
    } catch (error) {
      fill(result, failure(error));
    }
  }

  return {
    update(now) {
      const first = plant === null;
      plant = now;
      if (first) {
        fill(element, maintenance.element, isPlanner()
          ? h('div.with-form', scenarioForm(() => plant, run), h('div.stack', stale, result))
          : h('div.card', empty('lock', 'What-ifs need the planner role', 'You are signed in as a viewer.')));
      }
      maintenance.update(plant);
      drawStale();
    },
  };
}

function sections(answer, scenario, master, width) {
  const {problem, schedule, current, keep, extraCost} = answer;
  const palette = paletteOfProblem(problem);
  const compared = `Over ${count(answer.comparedWeeks, 'week')}`;
  return [
    h('dl.figures',
      figure('Against the live plan', signed(extraCost), compared),
      figure('What-if cost', amount(answer.scenario.cost.total), `Live plan ${amount(current.cost.total)}`),
      keep && figure('If the plan were kept', amount(keep.cost.total),
        keep.status === 'SHORTFALL' ? 'And stock limits are broken' : 'Within the stock limits', keep.status === 'SHORTFALL' && 'warning'),
      figure('Cells changed', number(answer.changes.length), `Gap ${gap(schedule.gap)}`)),
    shortfallCallout(schedule),
    listCallout('info', 'notes', answer.notes),
    card('What-if schedule', {note: answer.summary, tools: scheduleBadge(schedule.status, answer)},
      gantt({key: 'what-if', label: 'What-if schedule', plant: problem.plant, schedule, history: problem.history,
        changes: answer.changes, overrides: scenario.overrides, palette, width})),
    answer.horizons.length > 0 && horizonsCard(answer, palette, width),
    resourcesCard({plant: problem.plant, schedule, width}),
    card('Cost against the live plan', {note: `${compared}, without the price of changing published weeks.`}, outlineTable(['Live plan', 'What-if'], current, answer.scenario)),
    stockCard({master, problem, schedule, palette, width}),
  ];
}

/** Totals over different horizons cannot be compared, so each also shows the 13 weeks that all three have. */
function horizonsCard({horizons, countsChanges}, palette, width) {
  const fact = (name, value) => [h('dt', name), h('dd.number', value)];
  return card('13, 26 and 52 weeks side by side', {note: 'The same changes at each horizon, with the first 13 weeks of each plan.'},
    h('div.columns', horizons.map(({weeks, cost, shutdowns, first13Weeks, schedule, changes}) => h('section', {'aria-label': `${weeks} weeks`},
      h('div.row', h('h3', `${weeks} weeks`), scheduleBadge(schedule.status, {countsChanges})),
      h('p.headline', amount(cost.total / weeks), h('small.muted', 'a week')),
      h('dl.facts',
        fact('Whole horizon', amount(cost.total)),
        fact('Shutdowns', number(shutdowns)),
        fact('First 13 weeks', amount(first13Weeks.cost.total)),
        fact('Stock after them', amount(first13Weeks.closingStock)),
        fact('Gap', gap(schedule.gap))),
      gantt({key: `horizon-${weeks}`, label: `First 13 weeks at a horizon of ${weeks}`, schedule: cropped(schedule, schedule.firstWeek, 13), changes, palette, width: width / 3, bare: true})))));
}
