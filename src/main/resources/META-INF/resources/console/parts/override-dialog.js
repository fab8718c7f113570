// Pins weeks, enters an outage or cancels an override: first as a what-if, then as an event.

import {plantPath, post} from '../api.js';
import {fill, h} from '../dom.js';
import {count, span, state} from '../text.js';
import {weeksFrom} from '../weeks.js';
import {authorField} from './event-dialog.js';
import {gantt} from './gantt.js';
import {paletteOfProblem} from './palette.js';
import {listCallout, shortfallCallout} from './shortfalls.js';
import {callout, failure, field, loading, select, showDialog, toast} from './widgets.js';

const KINDS = [
  ['PRODUCING', 'Produce'], ['IDLE', 'Idle, hot'], ['HOT', 'Keep hot: produce or idle'], ['HEATING', 'Heat up'],
  ['DOWN', 'Outage: down'], ['STOPPED', 'Outage: idle or down'],
];
const WEEKS_AHEAD = 52;
const PREVIEW_PIXELS = 900;

/** What an override may ask of these lines. */
export const overrideKinds = (lines) => KINDS.filter(([kind]) => kind !== 'HEATING' || lines.some((line) => line.heatUpWeeks > 0));
export const stateOfKind = (kind) => (kind === 'HEATING' ? {status: 'DOWN', heating: true} : {status: kind});
export const takesProduct = (kind) => kind === 'PRODUCING' || kind === 'IDLE';
export const kindOfCell = (cell) => (cell.heating ? 'HEATING' : cell.status);

/** The range is {line, from, to, cell}, from the Gantt. */
export function openOverride(plant, problem, range, firstKind) {
  const line = problem.plant.lines.find((each) => each.id === range.line);
  const weeks = weeksFrom(problem.firstWeek, WEEKS_AHEAD);
  const suffix = crypto.getRandomValues(new Uint32Array(1))[0].toString(36);
  const kind = select(overrideKinds([line]), firstKind);
  const product = select([['', 'Any'], ...line.products.map((row) => row.product)], range.cell?.product);
  const [from, to] = [select(weeks, range.from), select(weeks, range.to)];
  const reason = h('input', {maxlength: 1000, placeholder: 'Optional'});
  const isOutage = () => kind.value === 'DOWN' || kind.value === 'STOPPED';
  const hint = h('p.muted', `A cold ${line.id} heats for ${count(line.heatUpWeeks, 'week')} before it restarts. The plan adds that after the outage.`);

  open(plant, `Pin or outage on ${line.id}`, 'Apply override',
    [field('What', kind), field('Product', product), field('From', from), field('To', to), field('Reason', reason), hint],
    () => {
      product.disabled = !takesProduct(kind.value);
      hint.hidden = !(kind.value === 'DOWN' && line.heatUpWeeks > 0);
      if (to.value < from.value) to.value = from.value;
      return {
        overrideId: `${isOutage() ? 'outage' : 'pin'}-${suffix}`,
        line: line.id,
        from: from.value,
        to: to.value,
        ...stateOfKind(kind.value),
        product: (!product.disabled && product.value) || undefined,
      };
    },
    () => ({version: 1, reason: reason.value.trim() || undefined}));
}

export function openCancellation(plant, override) {
  const {overrideId, version, line, from, to} = override;
  open(plant, `Cancel override ${overrideId}`, 'Cancel the override',
    h('p', `It has ${line} ${state(override)} ${from === to ? 'in' : 'from'} ${span(from, to)}.`),
    () => ({overrideId, cancelled: true}),
    () => ({version: version + 1}));
}

/** change() gives what the plan depends on, and details() the rest of the event. */
function open(plant, title, verb, controls, change, details) {
  const path = plantPath(plant.plantId);
  const author = authorField();
  const effect = h('div.stack.effect', {'aria-live': 'polite'});
  const preview = h('button', 'Preview');
  const apply = h('button', {type: 'button', onclick: send}, verb);
  let shown = null;

  function allowApply(allowed) {
    apply.disabled = !allowed;
    apply.classList.toggle('primary', allowed);
    preview.classList.toggle('primary', !allowed);
  }

  function reset() {
    const wanted = JSON.stringify(change());
    if (wanted === shown) return;
    shown = wanted;
    allowApply(false);
    fill(effect, h('p.empty', 'Preview what this does to the plan. Nothing is published until you apply it.'));
  }

  async function run(event) {
    event.preventDefault();
    const asked = shown;
    preview.disabled = true;
    fill(effect, loading('Replanning with this change…'));
    const outcome = await post(`${path}/what-if`, {overrides: [change()]}).catch((error) => error);
    preview.disabled = false;
    if (asked !== shown) return;
    const failed = outcome instanceof Error;
    fill(effect, failed ? failure(outcome) : effectOf(outcome, change()));
    // An outage is a fact, so a busy solver must not keep it from being entered.
    allowApply(!failed || outcome.status !== 400);
    (apply.disabled ? preview : apply).focus();
  }

  async function send() {
    apply.disabled = true;
    try {
      await post(`${path}/overrides`, {...change(), ...details(), author: author.take()});
      dialog.close();
      toast('good', 'Sent. The plan follows in a moment.');
    } catch (error) {
      fill(effect, failure(error));
      apply.disabled = false;
    }
  }

  reset();
  const dialog = showDialog(title, h('form.stack', {onsubmit: run, onchange: reset},
    h('h2', title),
    h('div.fields', controls, author.element),
    effect,
    h('footer', h('button.quiet', {type: 'button', onclick: () => dialog.close()}, 'Close'), preview, apply)));
}

function effectOf({summary, notes, changes, problem, schedule}, override) {
  const touched = new Set([override.line, ...changes.map((change) => change.line)]);
  const lines = schedule.lines.filter((row) => touched.has(row.line));
  return [
    callout('info', summary),
    shortfallCallout(schedule),
    listCallout('warning', 'notes', notes),
    lines.length > 0 && h('div.card', gantt({
      key: 'preview',
      label: 'The lines that would change',
      plant: problem.plant,
      schedule: {...schedule, lines},
      history: problem.history,
      changes,
      overrides: override.line ? [override] : [],
      palette: paletteOfProblem(problem),
      width: PREVIEW_PIXELS,
    })),
  ];
}
