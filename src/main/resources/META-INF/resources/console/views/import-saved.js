// Saved readings: kept in this browser, found again by a file's headings, and exchanged with the command line as files.

import {fill, h} from '../dom.js';
import {card, toast} from '../parts/widgets.js';

const STORE = 'stoker.readings';
const FORMAT = 1;
/** These are about one export, and would be wrong or harmful for the next. */
const ONE_TIME = ['issued-at', 'first-week', 'first-day', 'replace'];

const isReading = (each) => each?.format === FORMAT && typeof each.name === 'string' && Array.isArray(each.headings)
  && ['forecast', 'orders', 'prices'].includes(each.kind) && each.settings?.constructor === Object;
/** A range of rows that has an end would cut a longer export short. */
const isKept = ([name, value]) => !ONE_TIME.includes(name) && (name !== 'rows' || /^\d+-$/.test(value));
const lasting = (settings) => Object.fromEntries(Object.entries(settings).filter(isKept).map(([name, value]) => [name, String(value)]));

function stored() {
  try {
    return JSON.parse(localStorage.getItem(STORE) ?? '[]').filter(isReading);
  } catch {
    return [];
  }
}

export function savedReadings(kind, settings) {
  const list = h('ul.plain.readings');
  const name = h('input', {placeholder: 'A name, such as weekly', 'aria-label': 'Name of the reading', required: true, maxlength: 60});
  const saving = h('form.answers', {onsubmit: save, hidden: true}, name, h('button', 'Save reading'));
  const picker = h('input', {type: 'file', accept: '.json', onchange: load});
  let headings = [];
  let inUse = null;
  let looked = null;
  let seenFile = false;

  function store(reading, dropped = reading.name) {
    localStorage.setItem(STORE, JSON.stringify([...stored().filter((each) => each.name !== dropped), reading].filter(isReading)));
    draw();
  }

  function save(event) {
    event.preventDefault();
    inUse = name.value.trim();
    store({format: FORMAT, name: inUse, kind: kind.value, headings, settings: lasting(settings.values())});
    name.value = '';
    toast('good', 'Saved. A file with these headings is now read this way.');
  }

  async function load() {
    const reading = await picker.files[0].text().then(JSON.parse).catch(() => null);
    picker.value = '';
    if (!isReading(reading)) return toast('danger', 'This is not a saved reading.');
    store(reading);
    return use(reading);
  }

  function use(reading) {
    [inUse, kind.value, looked] = [reading.name, reading.kind, reading.kind];
    settings.clear();
    settings.answer(lasting(reading.settings));
    draw();
  }

  function download(reading) {
    const link = h('a', {href: URL.createObjectURL(new Blob([JSON.stringify(reading, null, 2)], {type: 'application/json'})), download: `${reading.name}.json`});
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  }

  function draw() {
    const action = (label, reading, onclick) => h('button.link', {'aria-label': `${label} ${reading.name}`, onclick}, label);
    fill(list, stored().map((reading) => h('li',
      h('span', reading.name, ' ', h('span.muted', reading.name === inUse ? 'in use' : reading.kind)),
      action('Use', reading, () => use(reading)), action('Download', reading, () => download(reading)), action('Delete', reading, () => store(null, reading.name)))));
  }

  draw();
  return {
    element: card('Saved readings', {note: 'Kept in this browser. A download serves stoker import --reading FILE.'}, h('div.body.stack', list, saving,
      h('button.link', {onclick: () => picker.click()}, 'Load one from a file'))),
    hasSeenFile: () => seenFile,
    newFile() {
      if (seenFile) [inUse, looked] = [null, null];
      seenFile = true;
      draw();
    },
    /** Once for each file, fills in what the user has not said from the one reading that fits. True if there is one. */
    recognise(found) {
      headings = found;
      saving.hidden = !found.length;
      if (looked === kind.value || !found.length) return false;
      looked = kind.value;
      const said = settings.values();
      const fitting = stored().filter((reading) => reading.kind === kind.value && JSON.stringify(reading.headings) === JSON.stringify(found)
        && (!said.plant || (reading.settings.plant ?? said.plant) === said.plant));
      if (fitting.length > 1) toast('warning', 'Several saved readings fit this file. Choose one.');
      if (fitting.length !== 1) return false;
      Object.entries(lasting(fitting[0].settings)).filter(([each]) => !said[each]).forEach(([each, value]) => settings.put(each, value));
      inUse = fitting[0].name;
      draw();
      return true;
    },
  };
}
