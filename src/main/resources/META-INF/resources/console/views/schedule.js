// A plant's schedule: the live one, an earlier revision (?revision=), or one compared with another (&against=).

import {download, get, plantPath, query} from '../api.js';
import {coalesced, fill, h} from '../dom.js';
import {costCard} from '../parts/costs.js';
import {decisionsCard} from '../parts/decisions.js';
import {freshPlanFigure} from '../parts/fresh-plan.js';
import {gantt} from '../parts/gantt.js';
import {icon} from '../parts/icons.js';
import {kindOfCell, openCancellation, openOverride} from '../parts/override-dialog.js';
import {paletteOfProblem} from '../parts/palette.js';
import {resourcesCard} from '../parts/resources.js';
import {listCallout, shortfallCallout} from '../parts/shortfalls.js';
import {shutdownsCard} from '../parts/shutdowns.js';
import {stockCard} from '../parts/stock.js';
import {callout, card, failure, figure, loading, select, table, time, toast} from '../parts/widgets.js';
import {plantLink} from '../routes.js';
import {isPlanner} from '../session.js';
import {amount, count, gap, number, percent, sentenceCase, span, state} from '../text.js';
import {comparisonCards} from './comparison.js';
import {replanRail} from './replan-rail.js';

const FORMATS = [['csv', 'CSV'], ['xlsx', 'Excel'], ['b2mml', 'B2MML']];

export function scheduleTab(element) {
  const main = h('div.stack', loading());
  const rail = replanRail();
  const afresh = freshPlanFigure();
  const layout = h('div.with-rail', main, rail.element);
  const view = {executedWeeks: 4, selection: {}, allStock: false, allDecisions: false};
  let plant;
  let parameters;
  let replan = null;
  let reading = null;
  let drawn = null;

  const load = coalesced(async () => {
    const path = plantPath(plant.plantId);
    const {revision = plant.latest.revision, against} = parameters;
    const fetchReplan = (which) => get(`${path}/replans/${encodeURIComponent(which)}`);
    const past = parameters.revision !== undefined;
    try {
      if (String(replan?.revision) !== String(revision)) {
        [replan, reading] = await Promise.all([fetchReplan(revision), get(`${path}/decisions${query({revision})}`)]);
      }
      const ledger = await get(`${path}/ledger${query({before: replan.schedule.firstWeek, limit: view.executedWeeks})}`);
      const live = replan.revision === plant.latest.revision;
      // Only the live plan has a risk, and the schedule is worth showing without it.
      const risk = live && !past ? await get(`${path}/risk`).catch(() => null) : null;
      // Much news changes nothing here, and a redraw would end a drag or close an open menu.
      const inputs = JSON.stringify([revision, against, past, live, ledger, risk?.products, risk?.shutdowns, plant.overrides, view.executedWeeks]);
      if (inputs === drawn) {
        if (live) afresh.show(replan);
        return;
      }
      const [other, comparison] = against ? await Promise.all([fetchReplan(against), get(`${path}/comparison${query({from: against, to: revision})}`)]) : [];
      if (!element.isConnected) return;
      if (!element.contains(layout)) fill(element, layout);
      const width = main.clientWidth;
      fill(main, past && banner(plant, replan, against),
        comparison ? comparisonCards(other, replan, comparison, width) : sections({plant, replan, reading, risk, ledger, live, afresh, view, width, load}));
      if (live) afresh.show(replan);
      drawn = inputs;
    } catch (error) {
      if (drawn && error.status !== 404 && error.status !== 400) return;
      drawn = null;
      fill(element, layout);
      fill(main, failure(error), h('p', h('a', {href: plantLink(plant.plantId)}, 'Back to the live plan')));
    }
  }, 0);

  return {
    update(...now) {
      [plant, parameters] = now;
      rail.update(plant, parameters);
      load();
    },
  };
}

function banner(plant, replan, against) {
  return callout('waiting', h('div.row',
    h('span', against ? `Comparing revision ${replan.revision} with revision ${against}.` : `Showing revision ${replan.revision}.`, ' This view stays as it is.'),
    h('a', {'href': plantLink(plant.plantId), 'data-key': 'live'}, 'Back to the live plan')));
}

function sections({plant, replan, reading, risk, ledger, live, afresh, view, width, load}) {
  const {problem, schedule} = replan;
  const palette = paletteOfProblem(problem);
  const editable = live && isPlanner();
  const open = (range, kind) => openOverride(plant, problem, range, kind);
  const chart = gantt({
    key: 'schedule',
    plant: problem.plant,
    schedule,
    history: problem.history,
    ledger,
    frozenWeeks: replan.frozenWeeks,
    changes: replan.changes,
    overrides: live ? plant.overrides : [],
    palette,
    width,
    selection: view.selection,
    onOpen: editable ? (range) => open(range, kindOfCell(range.cell)) : undefined,
    actions: editable ? (range) => [
      h('button', {'onclick': () => open(range, kindOfCell(range.cell) === 'DOWN' ? 'PRODUCING' : kindOfCell(range.cell)), 'data-key': 'pin'}, 'Pin…'),
      h('button', {'onclick': () => open(range, 'HOT'), 'data-key': 'hot'}, 'Keep hot…'),
      h('button', {'onclick': () => open(range, 'DOWN'), 'data-key': 'outage'}, 'Outage…'),
    ] : undefined,
  });
  const note = [`Revision ${replan.revision}, published `, time(replan.publishedAt)];
  return [
    figures(replan, reading, live && afresh.element),
    shortfallCallout(schedule),
    card('Schedule', {note, tools: tools(replan, ledger.length > 0, view, load)}, chart),
    resourcesCard({plant: problem.plant, schedule, ledger, width}),
    stockCard({master: plant.plant, problem, schedule, risk, ledger, palette, width, view}),
    decisionsCard(reading.decisions, view),
    risk?.shutdowns.length > 0 && shutdownsCard(risk.shutdowns),
    h('div.pair', costCard(schedule.cost), whyCard(replan, reading)),
    live && plant.overrides.length > 0 && overridesCard(plant),
  ];
}

function figures({schedule, keep, changes}, {countsChanges}, afresh) {
  const weeks = schedule.lines.flatMap((row) => row.weeks);
  const share = (status) => weeks.filter((week) => week.status === status).length;
  const heating = weeks.filter((week) => week.heating).length;
  const unpaid = [['change', 'changes'], ['risk', 'low stock']].filter(([kind]) => schedule.cost[kind] > 0)
    .map(([kind, what], k) => `${amount(schedule.cost[kind])} ${k === 0 ? 'of it ' : ''}prices ${what}`);
  const saves = keep && keep.saving > -0.005;
  const keeping = keep?.shortfall > 0 ? 'Keeping it breaks stock limits' : `${count(changes.length, 'cell')} changed`;
  return h('dl.figures',
    figure('Plan cost', amount(schedule.cost.total), unpaid.join(', and ') || `Over ${count(schedule.weeks, 'week')}`),
    keep ? figure(saves ? 'Saved against the old plan' : 'Extra over the old plan', amount(Math.abs(keep.saving)), keeping)
      : figure('Saved against the old plan', '–', 'This is the first plan'),
    figure('Lines producing', percent(share('PRODUCING') / weeks.length, 0), heating
      ? `${number(share('IDLE'))} idle, ${number(share('DOWN') - heating)} down, ${number(heating)} heating`
      : `${count(share('IDLE'), 'week')} idle, ${number(share('DOWN'))} down`),
    figure('Gap to the proved bound', gap(schedule.gap), `${countsChanges ? 'With change costs,' : 'Solved'} in ${number(schedule.solver.seconds, 2)} s`),
    afresh);
}

function tools({plantId, revision}, hasPast, view, load) {
  const save = (format) => download(`${plantPath(plantId)}/schedule${query({revision, format})}`).catch((error) => toast('danger', error.message));
  const onchange = (event) => {
    view.executedWeeks = Number(event.target.value);
    load();
  };
  return [
    hasPast && select([4, 13, 26].map((n) => [n, `${n} weeks back`]), view.executedWeeks, {'aria-label': 'Executed weeks shown', 'data-key': 'back', onchange}),
    h('div.group', {'role': 'group', 'aria-label': 'Download'}, FORMATS.map(([format, name], k) =>
      h('button', {'onclick': () => save(format), 'title': `Download as ${name}`, 'data-key': format}, k === 0 && icon('download'), name))),
  ];
}

function whyCard({summary, triggers, notes, keep, schedule}, {statusMeaning}) {
  return card('Why this plan', {}, h('div.body.stack',
    h('p', summary),
    h('dl.facts',
      triggers.map((trigger) => [h('dt', sentenceCase(trigger.kind), trigger.count > 1 && ` ×${trigger.count}`), h('dd', trigger.detail)]),
      keep && [h('dt', 'Old plan'), h('dd', `Keeping it would cost ${amount(keep.cost.total)}, against ${amount(schedule.cost.total)}`,
        keep.shortfall > 0 ? `, and leave ${amount(keep.shortfall)} unit-weeks outside the stock limits.`
          : keep.saving < 0 ? ', but leave less for the weeks after the horizon.' : '.')],
      h('dt', 'Status'), h('dd', statusMeaning)),
    listCallout('info', 'notes', notes)));
}

function overridesCard(plant) {
  const none = h('span.muted', '–');
  return card('Overrides in force', {}, table('overrides', [
    ['Line', (each) => each.line],
    ['Weeks', (each) => span(each.from, each.to), 'tight'],
    ['What', (each) => state(each)],
    ['Reason', (each) => each.reason ?? none.cloneNode(true)],
    ['Made by', (each) => each.author ?? none.cloneNode(true)],
    ['Id', (each) => h('code', each.overrideId)],
    ['', (each) => isPlanner() && h('button', {'onclick': () => openCancellation(plant, each), 'data-key': `cancel-${each.overrideId}`}, 'Cancel…'), 'number'],
  ], plant.overrides));
}
