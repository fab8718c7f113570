// What the user has said about a file, named as the flags of stoker import, which the reader's messages cite.

import {fill, h} from '../dom.js';
import {field, select} from '../parts/widgets.js';

/** A list is the choices, a text an example. */
const SINGLE = [
  ['date-order', ['dmy', 'mdy', 'ymd']], ['decimal', ['point', 'comma']], ['period', ['day', 'week', 'week-starting', 'week-ending', 'month', 'quarter']],
  ['product', 'For a file of one'], ['resource', 'For a file of one'], ['key-figure', ''], ['scale', '1000'], ['overdue', ['due', 'shipped']],
  ['sheet', ''], ['header-row', ''], ['rows', '5-40'], ['skip-bad-rows', ['true']], ['table', ''],
  ['first-week', '2027-W01'], ['first-day', '2027-01-04'], ['skip-unknown', ['true']],
  ['delimiter', ';'], ['quote', ['double', 'single', 'none']], ['encoding', 'windows-1252'], ['time-zone', 'Europe/Berlin'], ['issued-at', '2027-01-04T06:00Z'],
  ['interval', '80'],
];
/** These may be given several times, and are held a value to a line. */
const REPEATED = [
  ['rename', 'FROM=TO'], ['where', 'COLUMN=VALUE'], ['status', 'TEXT=cancelled'], ['unit', 'pallet=60'], ['add-up', 'COLUMN'], ['leave-out', 'NAME'], ['keep', 'NAME'],
  ['block', 'TITLE'], ['average', 'COLUMN'], ['figure-columns', 'C:F'], ['ignore-column', 'NAME'],
];

/** @param changed called after a change that the surrounding form does not hear of */
export function readingSettings(plant, changed) {
  const given = new Map();
  const chips = h('div.answers');
  const controls = new Map([...SINGLE, ...REPEATED].map(([name, hint]) => {
    const onchange = ({target}) => put(name, target.value.trim());
    return [name, Array.isArray(hint) ? select([['', 'Automatic'], ...hint], '', {onchange}) : h('input', {placeholder: hint, onchange})];
  }));
  const more = h('details', h('summary', 'Reading options'), h('div.fields', [...controls].map(([name, control]) => field(`--${name}`, control))));
  const repeats = (name) => REPEATED.some(([each]) => each === name);

  function put(name, value) {
    if (name === 'plant') plant.value = value;
    else if (repeats(name)) given.set(name, [...new Set([...given.get(name) ?? [], ...value.split('\n')])].filter(Boolean));
    else given.set(name, value ? [value] : []);
    draw();
  }

  function remove(name, value) {
    given.set(name, given.get(name).filter((each) => each !== value));
    draw();
    changed();
  }

  function draw() {
    controls.forEach((control, name) => { control.value = repeats(name) ? '' : given.get(name)?.[0] ?? ''; });
    fill(chips, [...given].flatMap(([name, values]) => values.map((value) =>
      h('span.chip', `--${name} ${value}`, h('button.link', {type: 'button', 'aria-label': `Remove ${name} ${value}`, onclick: () => remove(name, value)}, '×')))));
  }

  return {
    element: [chips, more],
    values: () => Object.fromEntries([['plant', plant.value.trim()], ...[...given].map(([name, values]) => [name, values.join('\n')])].filter(([, value]) => value)),
    put,
    /** Sets several at once, and has the file read again. */
    answer(answers) {
      Object.entries(answers).forEach(([name, value]) => put(name, value));
      changed();
    },
    clear() {
      given.clear();
      draw();
    },
    reveal(message) {
      more.open ||= SINGLE.some(([name]) => message.includes(`--${name}`));
    },
  };
}
