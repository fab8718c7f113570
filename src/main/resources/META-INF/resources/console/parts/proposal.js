// The replan that waits for a person: in brief for a list, and in full with the buttons that decide it.

import {get, plantPath, post} from '../api.js';
import {coalesced, fill, h} from '../dom.js';
import {plantLink} from '../routes.js';
import {isPlanner} from '../session.js';
import {amount, count, sentenceCase, span} from '../text.js';
import {weeksFrom} from '../weeks.js';
import {authorField, openEventDialog} from './event-dialog.js';
import {gantt} from './gantt.js';
import {paletteOfProblem} from './palette.js';
import {listCallout, shortfallCallout} from './shortfalls.js';
import {shutdownTable} from './shutdowns.js';
import {callout, card, failure, field, figure, time} from './widgets.js';

const DECISIONS_IN_BRIEF = 3;

/** Takes the digest that a plant's status has of its proposal. */
export function proposalBrief(proposal) {
  const {plantId, decisions} = proposal;
  const shown = what(proposal).slice(0, DECISIONS_IN_BRIEF);
  return h('div', {'role': 'region', 'aria-label': `Proposal for ${plantId}`}, callout('warning', h('div.row',
    h('div', h('strong', `${plantId} waits for approval. `), shown.join(' '),
      decisions.length > shown.length && ` And ${decisions.length - shown.length} more.`, ' ',
      h('span.muted', `${worth(proposal).slice(0, 2).join(' ')}. `, proposal.decideBy && `${lastWeek(proposal)}.`)),
    h('a.button', {'href': plantLink(plantId), 'data-key': `review-${plantId}`}, 'Review'))));
}

/** Gives {element, show(plant)}: the whole proposal, or nothing while none waits. */
export function proposalPanel() {
  const element = h('div.stack');
  let plant;
  let drawn = null;

  const load = coalesced(async () => {
    const shown = plant;
    const path = shown.proposal && plantPath(shown.plantId);
    // The risk can change while the proposal stays, and may be a moment behind a new one.
    const risk = shown.proposal && (await get(`${path}/risk`).catch(() => null))?.proposal;
    const wanted = shown.proposal ? JSON.stringify([shown.proposal.publishedAt, shown.overrides, risk?.proposalId, risk?.shutdowns]) : '';
    if (wanted === drawn) return;
    try {
      const proposal = wanted && await get(`${path}/proposal`);
      const standing = proposal?.standingRevision && await get(`${path}/replans/${proposal.standingRevision}`).catch(() => null);
      const shutdowns = proposal && risk?.proposalId === proposal.proposalId ? risk.shutdowns : [];
      fill(element, proposal ? panel(shown, proposal, standing || null, shutdowns, element.parentElement?.clientWidth ?? 0) : null);
      drawn = wanted;
    } catch (error) {
      fill(element, error.status !== 404 && failure(error));
      drawn = null;
    }
  }, 0);

  return {
    element,
    show(now) {
      plant = now;
      load();
    },
  };
}

function panel(plant, proposal, standing, shutdowns, width) {
  const {problem, schedule, changes, triggers, frozenWeeks} = proposal;
  const both = {plant: problem.plant, history: problem.history, frozenWeeks, overrides: plant.overrides, palette: paletteOfProblem(problem), width};
  const tools = isPlanner() ? [
    h('button', {'onclick': () => openRejection(proposal), 'data-key': 'reject'}, 'Reject…'),
    h('button.primary', {'onclick': () => openApproval(proposal), 'data-key': 'approve'}, 'Approve…'),
  ] : h('span.muted', 'Deciding it needs the planner role.');
  const section = card('Waiting for approval', {note: ['No MES has seen this plan. Proposed ', time(proposal.publishedAt), ' as ', h('code', proposal.proposalId)], tools},
    h('div.body.stack', decisionList(proposal), jumpCallout(proposal), shortfallCallout(schedule)),
    h('dl.figures.flat',
      figure(...worth({...proposal, cost: schedule.cost})),
      figure(...deadline({...proposal, firstWeek: schedule.firstWeek})),
      h('div.figure', h('dt', 'What caused it'), triggers.map((trigger) =>
        h('dd.cause', h('span.chip', sentenceCase(trigger.kind), trigger.count > 1 && ` ×${trigger.count}`), ' ', trigger.detail)))),
    shutdowns.length > 0 && [h('h3.body', 'Risk of each shutdown in it'), shutdownTable('proposed-shutdowns', shutdowns)],
    standing?.schedule.firstWeek === schedule.firstWeek && [h('h3.body', `Published, revision ${standing.revision}`), gantt({
      ...both,
      key: 'standing',
      label: 'The published plan',
      schedule: standing.schedule,
      changes: changes.map((change) => ({...change, from: change.to})),
      verb: 'the proposal has it',
      bare: true,
    })],
    h('h3.body', 'Proposed'),
    gantt({...both, key: 'proposed', label: 'The proposed plan', schedule, changes, verb: 'the published plan has it'}));
  section.classList.add('proposal');
  return section;
}

/** Sentences. A proposal with no decision waits for a jump, or because the plant approves every change. */
function what({decisions, jumps, standingRevision, changes, changeCount = changes.length}) {
  if (decisions.length > 0) return decisions.map((decision) => `${decision.text}.`);
  const plan = standingRevision === 0 ? 'This is the first plan.' : `${count(changeCount, 'published week')} would change, with no shutdown or restart.`;
  return jumps.length > 0 ? ['A figure has jumped.', plan] : [plan];
}

const decisionList = (proposal) => h('ul.decisions', what(proposal).map((sentence) => h('li', sentence)));

const jumpCallout = ({jumps}) => listCallout('warning', 'jumps', jumps.map((jump) => [h('strong', 'Check this first: '), jump.cause]));

/** A label, a value and a note. */
function worth({keep, cost}) {
  if (!keep) return ['It costs', amount(cost.total), 'There is no published plan to set it against'];
  const paid = ({total, change, risk = 0}) => total - change - risk;
  const saving = paid(keep.cost) - paid(cost);
  const money = saving < 0 ? `It costs ${amount(-saving)} more` : `It saves ${amount(saving)}`;
  if (keep.shortfall > 0) return ['The published plan falls short by', `${amount(keep.shortfall)} unit-weeks`, `Outside its stock limits. ${money}`];
  if (saving < 0) return ['It costs more by', amount(-saving), 'To hold more safety stock, or to leave more for the weeks after the horizon'];
  return ['It saves', amount(saving), `Keeping the published plan would cost ${amount(paid(keep.cost))}`];
}

function deadline(proposal) {
  return proposal.decideBy ? ['Decide by', proposal.decideBy, `The first week that it changes. ${lastWeek(proposal)}`]
    : ['Decide by', 'any week', 'It changes no published week, but holds later replans back'];
}

/** A week can no longer change once it is frozen, so the last week to decide in comes before it. */
function lastWeek({decideBy, firstWeek, frozenWeeks}) {
  const weeks = weeksFrom(firstWeek, 53);
  const last = weeks[Math.max(0, weeks.indexOf(decideBy) - frozenWeeks)];
  return last === firstWeek ? 'This week is the last to decide in' : `Decide before ${last} closes`;
}

function openApproval(proposal) {
  const reason = h('input', {maxlength: 1000, placeholder: 'Optional'});
  decide(proposal, true, reason, {
    title: 'Approve the proposal',
    verb: 'Approve and publish',
    body: [decisionList(proposal), jumpCallout(proposal), h('p.muted', 'It goes to the MES at once.', proposal.jumps.length > 0 && ' Its jumps count as acknowledged.')],
    done: 'Approved. The schedule follows in a moment.',
  });
}

function openRejection(proposal) {
  const reason = h('input', {maxlength: 1000, required: true});
  const kept = proposal.decisions.map(({line, week, to}) => `${line} in ${span(week, to)}`);
  decide(proposal, false, reason, {
    title: 'Reject the proposal',
    verb: 'Reject',
    body: h('p', kept.length > 0
      ? `Overrides keep these as they are published, hot or down: ${kept.join('; ')}. The plant is then planned again.`
      : 'The published plan stands until a later event changes the problem.'),
    ready: () => reason.value.trim() !== '',
    done: 'Rejected.',
  });
}

function decide({plantId, proposalId}, approved, reason, dialog) {
  const author = authorField();
  openEventDialog({
    ...dialog,
    body: [dialog.body, h('div.fields', field('Reason', reason), author.element)],
    send: () => post(`${plantPath(plantId)}/proposal`, {proposalId, approved, reason: reason.value.trim() || undefined, author: author.take()}),
  });
}
