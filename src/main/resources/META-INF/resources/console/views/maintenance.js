// Places a maintenance stop: what each start week would cost, and the override that books one.

import {getWithProgress, plantPath, post, query} from '../api.js';
import {fill, h} from '../dom.js';
import {chart, chartKey} from '../parts/chart.js';
import {listCallout} from '../parts/shortfalls.js';
import {badge, callout, card, failure, field, figure, select, table} from '../parts/widgets.js';
import {isPlanner} from '../session.js';
import {amount, count, signed, span} from '../text.js';
import {plus, weeksFrom} from '../weeks.js';

const WEEKS_AHEAD = 52;
const USUAL_WINDOW = 20;
const LONGER_SECONDS = 60;
const PADDING_PIXELS = 32;
const VERDICTS = {
  BEST: ['good', 'Best'],
  SAME: ['good', 'As good'],
  TOO_CLOSE: ['waiting', 'Cannot tell'],
  WORSE: ['info', 'Worse'],
  RULED_OUT: ['warning', 'Ruled out'],
  NOT_SEARCHED: ['warning', 'Not searched'],
};
const BARS = [['start-best', 'Best, or as good'], ['start-close', 'Cannot be told from the best'], ['start-worse', 'Proved worse'], ['start-short', 'With a shortfall']];

export function maintenanceCard() {
  const [form, status, result] = [h('form.tools', {onsubmit: submit}), h('div', {'aria-live': 'polite'}), h('div.stack')];
  const element = card('Place a maintenance stop', {note: 'For a stop whose date is free, such as a reline: what each start week would cost.'},
    h('div.body.stack.maintenance', form, status, result));
  const weeks = h('input', {'type': 'number', 'min': 1, 'max': WEEKS_AHEAD, 'value': 3, 'required': true, 'data-key': 'stop-weeks'});
  const find = h('button.primary', {'data-key': 'stop-find'}, 'Find the best week');
  let [line, earliest, latest] = [];
  let formFor = null;
  let plant = null;
  /** {asked, answer, width, chosen, sending, booked}, once there is an answer. */
  let shown = null;

  function drawForm() {
    const lines = plant.plant.lines.map((each) => each.id);
    const now = JSON.stringify([plant.currentWeek, lines]);
    if (now === formFor) return;
    formFor = now;
    const ahead = weeksFrom(plant.currentWeek, WEEKS_AHEAD);
    const free = plus(plant.currentWeek, plant.settings.frozenWeeks);
    line = select(lines, line?.value);
    earliest = select(ahead, earliest?.value ?? free);
    latest = select(ahead, latest?.value ?? plus(free, USUAL_WINDOW - 1));
    fill(form, field('Line to stop', line), field('Weeks cold', weeks), field('Earliest start', earliest), field('Latest start', latest), find);
  }

  function submit(event) {
    event.preventDefault();
    search({line: line.value, weeks: weeks.value, earliest: earliest.value, latest: latest.value});
  }

  async function search(asked) {
    const [bar, words] = [h('progress', {'max': 1, 'aria-label': 'Search'}), h('p.muted', {'aria-hidden': 'true'}, 'Waiting for the solver…')];
    // Measured now: the user may be on another tab when the answer comes.
    const width = element.clientWidth - PADDING_PIXELS;
    shown = null;
    find.disabled = true;
    fill(result);
    fill(status, bar, words);
    try {
      const answer = await getWithProgress(`${plantPath(plant.plantId)}/maintenance/progress${query(asked)}`, ({share, text}) => {
        bar.value = share;
        fill(words, `${text}…`);
      });
      shown = {asked, answer, width, chosen: answer.starts.find((start) => start.verdict === 'BEST')};
      drawStatus();
      draw();
    } catch (error) {
      fill(status, failure(error));
    }
    find.disabled = false;
  }

  function drawStatus() {
    if (!shown) return;
    const {answer, booked} = shown;
    fill(status, booked
      ? callout('good', `Sent: ${answer.line} is down ${span(booked.from, booked.to)}. The plan follows in a moment. To move the stop, first cancel its override on the Schedule tab.`)
      : answer.revision < plant.latest.revision && callout('waiting',
        `These costs are for revision ${answer.revision}. The live plan is now at ${plant.latest.revision}: search again for its costs.`));
  }

  function choose(start) {
    shown.chosen = start;
    draw();
  }

  async function book() {
    const own = shown;
    const {from, to} = own.chosen;
    const overrideId = `maintenance-${crypto.getRandomValues(new Uint32Array(1))[0].toString(36)}`;
    own.sending = true;
    draw();
    try {
      await post(`${plantPath(plant.plantId)}/overrides`, {overrideId, version: 1, line: own.answer.line, from, to, status: 'DOWN', reason: 'Maintenance'});
      own.booked = {from, to};
      drawStatus();
    } catch (error) {
      fill(status, failure(error));
    }
    own.sending = false;
    if (own === shown) draw();
  }

  function draw() {
    const {asked, answer, width, chosen, sending, booked} = shown;
    const open = answer.starts.some(({verdict}) => verdict === 'TOO_CLOSE' || verdict === 'NOT_SEARCHED');
    fill(result,
      h('p', answer.summary),
      startsChart(answer, chosen, width, choose),
      isPriced(chosen) ? figures(answer, chosen) : callout('warning', `Not from ${chosen.from}: ${whyNot(chosen)}`),
      h('div.tools',
        isPlanner()
          ? isPriced(chosen) && h('button.primary', {'onclick': book, 'disabled': Boolean(sending || booked), 'data-key': 'stop-book'}, `Stop ${answer.line} from ${chosen.from}`)
          : h('span.muted', 'Making the stop an override needs the planner role.'),
        open && !booked && !asked.seconds && h('button', {onclick: () => search({...asked, seconds: LONGER_SECONDS})}, 'Search for a minute')),
      listCallout('info', 'notes', answer.notes),
      h('details', {'data-key': 'stop-table'}, h('summary', 'Every start week'), startsTable(answer, chosen, choose)));
  }

  return {
    element,
    update(now) {
      plant = now;
      drawForm();
      drawStatus();
    },
  };
}

const isPriced = (start) => start.extraCost !== undefined;
const whyNot = (start) => start.reason ?? 'The time ran out before this week was searched.';
const shortBy = ({shortfall}) => shortfall.backlog + shortfall.outsideLimits;
const margin = (start) => (start.margin === null ? 'unknown' : amount(start.margin));

/** A bar is what the week is ranked by: its money and its price of changing published weeks. */
function startsChart({starts}, chosen, width, choose) {
  const ranked = (start) => (isPriced(start) ? start.extraCost + start.changeCost : null);
  const kindOf = (start) => {
    if (start.shortfall) return 'start-short';
    if (start.verdict === 'BEST' || start.verdict === 'SAME') return 'start-best';
    return start.verdict === 'WORSE' ? 'start-worse' : 'start-close';
  };
  const bars = BARS.filter(([kind]) => starts.some((start) => isPriced(start) && kindOf(start) === kind));
  const floors = starts.map((start) => (start.margin > 0 ? Math.max(Math.min(0, ranked(start)), ranked(start) - start.margin) : null));
  const short = starts.some((start) => start.shortfall);
  return h('figure',
    h('figcaption', h('strong', starts.some((start) => start.changeCost) ? 'Extra cost by start week, with the price of changing published weeks' : 'Extra cost by start week')),
    chart({
      key: 'stop-chart',
      label: 'Extra cost by start week. Arrow keys move, and Enter chooses a week.',
      labels: starts.map((start) => start.from.slice(5)),
      series: [
        ...bars.map(([kind]) => ({kind, shape: 'bars', values: starts.map((start) => (kindOf(start) === kind ? ranked(start) : null))})),
        {kind: 'start-floor', shape: 'steps', values: floors},
      ],
      second: short && {kind: 'outside', shape: 'dots', values: starts.map((start) => (start.shortfall ? shortBy(start) : null))},
      mark: {at: starts.findIndex((start) => start.verdict === 'BEST'), label: 'Best'},
      rest: starts.indexOf(chosen),
      read: (k) => [h('b', starts[k].from), ' · ', isPriced(starts[k])
        ? `${signed(starts[k].extraCost)} · ${starts[k].shortfall ? `shortfall ${amount(shortBy(starts[k]))} · ` : ''}${VERDICTS[starts[k].verdict][1]}`
        : whyNot(starts[k])],
      onChoose: (k) => choose(starts[k]),
      width,
      height: 210,
    }),
    chartKey([...bars, floors.some(Number.isFinite) && ['start-floor', 'How low further search could go'],
      short && ['outside', 'Shortfall in units times weeks, right scale']].filter(Boolean)));
}

function figures({horizonWeeks}, start) {
  const {shortfall} = start;
  return h('dl.figures',
    figure('Cold', span(start.from.slice(5), start.to.slice(5)), start.alreadyDown ? 'The plan would have it cold anyway' : VERDICTS[start.verdict][1]),
    figure('Extra cost', signed(start.extraCost), [`Over ${count(horizonWeeks, 'week')}`,
      Math.abs(start.afterHorizon) >= 0.005 && `, with ${signed(start.afterHorizon)} for what is left at the end`]),
    figure('Heat-up after it', amount(start.heatUpCost), start.restart ? `Hot again in ${start.restart}` : 'Stays down to the horizon’s end'),
    shortfall
      ? figure('Shortfall', amount(shortBy(start)), `${shortfall.product} from ${shortfall.week}${shortfall.proved ? '' : '; not proved unavoidable'}`, 'danger')
      : figure('Shortfall', 'None', 'Within the stock limits'),
    figure('Margin', margin(start), start.margin === 0 ? 'No plan with this start is cheaper' : 'What further search could save'));
}

function startsTable({starts}, chosen, choose) {
  const priced = (cell) => (start) => isPriced(start) && cell(start);
  return table('stop-starts', [
    ['Start', (start) => h('button.link', {'onclick': () => choose(start), 'data-key': `stop-${start.from}`}, start.from)],
    ['', (start) => [badge(...VERDICTS[start.verdict]), ' ', start.reason]],
    ['Extra cost', priced((start) => signed(start.extraCost)), 'number'],
    ['Heat-up', priced((start) => amount(start.heatUpCost)), 'number'],
    ['Price of changes', priced((start) => signed(start.changeCost)), 'number'],
    ['Shortfall', (start) => start.shortfall && amount(shortBy(start)), 'number'],
    ['Margin', priced(margin), 'number'],
  ], starts, (start) => ({class: start === chosen && 'chosen'}));
}
