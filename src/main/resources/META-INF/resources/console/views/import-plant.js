// What an uploaded plant would change: in the master data, and in the plan.

import {h} from '../dom.js';
import {outlineTable} from '../parts/costs.js';
import {gantt} from '../parts/gantt.js';
import {paletteOfProblem} from '../parts/palette.js';
import {listCallout, shortfallCallout} from '../parts/shortfalls.js';
import {badge, card, figure, scheduleBadge, table} from '../parts/widgets.js';
import {amount, count, number, sentenceCase, signed} from '../text.js';
import {cellText} from './master-data.js';

export function changesTable({count: all, first}) {
  const cells = (value) => (value?.constructor === Object
    ? Object.entries(value).map(([heading, each]) => `${heading} ${cellText(each)}`).join(', ')
    : cellText(value) ?? h('span.muted', '–'));
  return all > 0 && [
    h('div.capped.tall.plant-changes', table('changes', [
      ['What', (change) => change.subject, 'name'],
      ['Change', (change) => [change.column ?? sentenceCase(change.kind), change.undoes && [' ', badge('danger', 'Undoes a later change')]]],
      ['Now', (change) => cells(change.from)],
      ['In the file', (change) => h('strong', cells(change.to))],
    ], first)),
    all > first.length && h('p.body.muted', `And ${count(all - first.length, 'more change')}. stoker import plant --dry-run lists them all.`),
  ];
}

export function planCards(plan, width) {
  if (!plan) return null;
  const {problem, schedule, current, scenario, summary} = plan;
  const notes = listCallout('info', 'notes', plan.notes);
  if (!schedule) return card('Effect on the plan', {}, h('div.body.stack', h('p', summary), notes));
  const decisions = [...plan.newDecisions.map((each) => ({...each, label: 'New'})), ...plan.droppedDecisions.map((each) => ({...each, label: 'No longer'}))];
  const compared = `Over ${count(plan.comparedWeeks, 'week')}`;
  return [
    h('dl.figures',
      figure('Cost against the live plan', signed(plan.extraCost), `${compared}, from ${amount(current.cost.total)}`),
      figure('Line-weeks changed', number(plan.changes.length), `Against revision ${plan.revision}`),
      figure('Shutdowns', number(scenario.shutdowns), `${number(current.shutdowns)} in the live plan`, scenario.shutdowns > current.shutdowns && 'warning')),
    shortfallCallout(schedule),
    notes,
    card('Effect on the plan', {note: summary, tools: scheduleBadge(schedule.status, plan)},
      gantt({key: 'upload', label: 'Schedule after the upload', plant: problem.plant, schedule, history: problem.history,
        changes: plan.changes, palette: paletteOfProblem(problem), width})),
    decisions.length > 0 && card('Decisions that change', {}, h('div.capped', table('decisions', [
      ['', (each) => each.label], ['Decision', (each) => h(each.label === 'New' ? 'strong' : 'span', each.text)], ['Then', (each) => each.detail],
    ], decisions))),
    card('Cost against the live plan', {note: `${compared}, without the price of changing published weeks.`}, outlineTable(['Live plan', 'After the upload'], current, scenario)),
  ];
}
