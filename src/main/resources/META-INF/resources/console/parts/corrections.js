// The dialogs that put a plant's record right: a count, a withdrawal, a reopened week, and deleting the plant.

import {call, plantPath, post} from '../api.js';
import {fill, h} from '../dom.js';
import {count, span} from '../text.js';
import {monday, plus, weeksFrom} from '../weeks.js';
import {openEventDialog} from './event-dialog.js';
import {callout, field, select} from './widgets.js';

const DAY_MILLIS = 86400000;
const WEEKDAY = new Intl.DateTimeFormat('en-GB', {weekday: 'short', day: 'numeric', month: 'short', timeZone: 'UTC'});

const sendActual = (plant, actual) => post(`${plantPath(plant.plantId)}/actuals`, actual);
const daysOf = (week) => Array.from({length: 7}, (_, k) => new Date(monday(week).getTime() + k * DAY_MILLIS).toISOString().slice(0, 10));

export const dayName = (day) => WEEKDAY.format(new Date(day));

/** Today at the plant, or in UTC if the browser does not know its zone. */
function today(timeZone) {
  try {
    return new Intl.DateTimeFormat('sv', {timeZone}).format(new Date());
  } catch {
    return new Date().toISOString().slice(0, 10);
  }
}

/** A count ranks by the time that it is sent, unless another sender's clock is ahead. */
function outranking(reported) {
  const latest = Date.parse(reported?.issuedAt);
  return latest >= Date.now() ? new Date(latest + 1).toISOString() : undefined;
}

/** closedWeeks are those that a count may still correct, oldest first. actuals are what is reported so far, by week. */
export function openCount(plant, closedWeeks, actuals) {
  const {products} = plant.plant;
  const product = select(products.map((each) => each.id));
  const item = h('input', {maxlength: 200, placeholder: 'All of the product'});
  const quantity = h('input', {type: 'number', step: 'any', required: true});
  const week = select([[plant.currentWeek, `${plant.currentWeek} (open)`], ...closedWeeks.toReversed()]);
  const [unit, day] = [h('select'), h('select')];
  const [itemField, unitField] = [field('Item', item), field('Unit', unit)];

  function offerUnits() {
    const chosen = products.find((each) => each.id === product.value);
    const others = Object.keys(chosen.units ?? {}).filter((name) => name !== chosen.unit);
    fill(unit, [...select([['', chosen.unit ?? 'Its own'], ...others]).options]);
    unit.value = '';
    item.value = '';
    unitField.hidden = others.length === 0;
    itemField.hidden = !chosen.items?.length;
  }

  function offerDays() {
    const days = daysOf(week.value);
    fill(day, [...select([...days.map((each) => [each, dayName(each)]), ['', 'The week']]).options]);
    day.value = days.find((each) => each === today(plant.settings.timeZone)) ?? '';
  }

  const caution = h('div');
  function warnOfSums() {
    const held = actuals.find((each) => each.week === week.value)?.counts
      .find((each) => each.product === product.value && (each.day ?? '') === day.value);
    const words = !item.value.trim() && held?.items > 0
      && `This adds to the ${count(held.items, 'item')} of ${product.value} counted then. To replace them, withdraw that report first.`;
    fill(caution, words && callout('warning', words));
  }

  product.addEventListener('change', offerUnits);
  week.addEventListener('change', offerDays);
  offerUnits();
  offerDays();
  warnOfSums();
  openEventDialog({
    title: 'Report a count',
    verb: 'Report the count',
    body: [
      h('p.muted', 'The count replaces the stock that was worked out, of the product or of that one item. After a day’s count, the rest of the week’s output and demand still follow.'),
      h('div.fields', {oninput: warnOfSums, onchange: warnOfSums}, field('Product', product), itemField, field('In stock', quantity), unitField, field('Week', week), field('At the end of', day)),
      caution,
    ],
    ready: () => quantity.value !== '',
    send: () => sendActual(plant, {
      ...(day.value ? {day: day.value} : {week: week.value}),
      closingInventory: {[item.value.trim() || product.value]: Number(quantity.value)},
      partial: item.value.trim() ? true : undefined,
      unit: unit.value || undefined,
      issuedAt: outranking(actuals.find((each) => each.week === week.value)),
    }),
  });
}

/** A report is {week, day, words}: all that was said of one week, or of one day of it. */
export function openWithdrawal(plant, {week, day, words}) {
  openEventDialog({
    title: `Withdraw the report for ${day ? `${dayName(day)}, in ${week}` : week}`,
    verb: 'Withdraw the report',
    body: [h('ul.plain', words.map((each) => h('li', each))),
      h('p.muted', 'Stock and costs are worked out again as if it had never been sent. A closed week stays closed.')],
    send: () => sendActual(plant, {...(day ? {day} : {week}), withdrawn: true}),
  });
}

export function openReopening(plant, week) {
  const last = plus(plant.currentWeek, -1);
  const weeks = weeksFrom(week, Math.round((monday(plant.currentWeek) - monday(week)) / (7 * DAY_MILLIS)));
  openEventDialog({
    title: `Reopen ${week}`,
    verb: `Reopen ${count(weeks.length, 'week')}`,
    body: h('p', `${span(week, last)} will leave the ledger, and the plan will start from ${week} again. `,
      'What was reported for them still counts: withdraw a report that is wrong.'),
    send: () => sendActual(plant, {week, reopenWeek: true}),
  });
}

export function openDeletion({plantId}) {
  const name = h('input', {autocomplete: 'off', spellcheck: 'false'});
  openEventDialog({
    title: `Delete ${plantId}`,
    verb: 'Delete the plant',
    grave: true,
    body: [
      callout('danger', 'This removes the plant’s orders, forecast, actuals, overrides, ledger and schedules, and cannot be undone. ',
        'If the plant is defined again, it starts afresh.'),
      field('Type the plant’s name to confirm', name),
    ],
    ready: () => name.value.trim().normalize() === plantId.trim().normalize(),
    send: async () => {
      await call(plantPath(plantId), {method: 'DELETE'});
      location.hash = '#/';
    },
    done: `${plantId} is being deleted.`,
  });
}
