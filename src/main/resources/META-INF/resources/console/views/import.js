// Uploads a forecast, orders or a plant: the file is read and shown first, and sent only when the user says so.

import {download, everyPlant, post, query} from '../api.js';
import {fill, h} from '../dom.js';
import {icon} from '../parts/icons.js';
import {callout, card, empty, failure, faultList, field, loading, select, toast} from '../parts/widgets.js';
import {plantLink} from '../routes.js';
import {isPlanner} from '../session.js';
import {count} from '../text.js';
import {previewOf} from './import-preview.js';

const MOST_BYTES = 32 * 1024 * 1024;
/** Named as the flags of stoker import, which the reader's messages cite. A list is the choices, a text an example. */
const SETTINGS = [
  ['date-order', ['dmy', 'mdy', 'ymd']], ['decimal', ['point', 'comma']], ['period', ['day', 'week', 'week-starting', 'week-ending', 'month']],
  ['product', 'For a file of one'], ['product-column', ''], ['period-column', ''], ['quantity-column', ''], ['order-column', ''],
  ['sheet', ''], ['header-row', ''], ['first-week', '2027-W01'], ['rename', 'FROM=TO'], ['skip-unknown', ['true']],
  ['delimiter', ';'], ['encoding', 'windows-1252'], ['time-zone', 'Europe/Berlin'], ['issued-at', '2027-01-04T06:00Z'],
];

export function importView(element) {
  document.title = 'Import · Stoker';
  const kind = select([['forecast', 'A forecast'], ['orders', 'Orders'], ['plant', 'A plant']], 'forecast');
  const known = h('datalist', {id: 'plant-ids'});
  const plant = h('input', {list: 'plant-ids', placeholder: 'As named in the file', autocomplete: 'off'});
  const file = h('input', {type: 'file', accept: '.csv,.tsv,.txt,.xlsx,.xlsm,.json'});
  const fileName = h('span', 'Choose or drop a file');
  const settings = new Map(SETTINGS.map(([name, hint]) =>
    [name, Array.isArray(hint) ? select([['', 'Automatic'], ...hint]) : h('input', {placeholder: hint})]));
  const more = h('details', h('summary', 'Reading options'), h('div.fields', [...settings].map(([name, control]) => field(`--${name}`, control))));
  const result = h('div.stack', {'aria-live': 'polite'}, prompt());
  let latest = null;
  let reading = Promise.resolve();

  async function preview() {
    const [content] = file.files;
    fileName.textContent = content?.name ?? 'Choose or drop a file';
    const given = Object.fromEntries([...settings].map(([name, control]) => [name, control.value.trim()]));
    const request = {content, kind: kind.value, options: {plant: plant.value.trim(), ...given}};
    const earlier = latest;
    // A field also reports a change when it loses the focus, which may be to the button that sends the preview.
    if (earlier?.content === content && JSON.stringify(earlier) === JSON.stringify(request)) return;
    latest = request;
    if (!content || content.size > MOST_BYTES) {
      fill(result, content ? failure(new Error('The file is larger than the limit of 32 MB.')) : prompt());
      return;
    }
    fill(result, h('div.card', loading('Reading the file…')));
    // The service reads one file at a time, so a changed option waits for the reading before it.
    reading = reading.then(() => latest === request && upload(request, true)).catch((error) => error);
    const outcome = await reading;
    if (latest !== request) return;
    if (outcome instanceof Error) {
      more.open ||= [...settings.keys()].some((name) => outcome.message.includes(`--${name}`));
      fill(result, failure(outcome), h('p.muted', 'Nothing was imported.'));
    } else {
      fill(result, previewCard(request, outcome, (event) => send(request, event.currentTarget)));
    }
  }

  async function send(request, button) {
    button.disabled = true;
    try {
      const {plantId, events, summary} = await upload(request, false);
      [file.value, latest] = ['', null];
      fileName.textContent = 'Choose or drop a file';
      fill(result, h('div.card', empty('good', `Sent ${count(events, 'event')}`, summary, ' ', h('a', {href: plantLink(plantId)}, `Open ${plantId}`))));
      result.querySelector('a').focus();
    } catch (error) {
      toast('danger', error.message);
      button.disabled = false;
    }
  }

  const form = h('form.body.stack', {onchange: preview, onsubmit: (event) => event.preventDefault()},
    h('div.fields', field('The file holds', kind), field('For plant (--plant)', plant)), known,
    h('label.drop', file, icon('upload'), fileName, h('small.muted', 'CSV, Excel or JSON')),
    more);
  element.append(h('header.title', h('h1', 'Import')), isPlanner()
    ? h('div.with-form', card('File', {}, form), result)
    : h('div.card', empty('lock', 'Importing needs the planner role', 'You are signed in as a viewer.')));
  everyPlant().then((plants) => fill(known, plants.map(({plantId}) => h('option', {value: plantId}))), () => {});
  return {onNews() {}};
}

const upload = ({content, kind, options}, dryRun) => post(`imports/${kind}${query({...options, 'dry-run': dryRun})}`, content);

function prompt() {
  const template = () => download('plant-template').catch((error) => toast('danger', error.message));
  return h('div.card', empty('upload', 'No file yet', 'You see how a file was read before anything is sent. For a new plant, start from the ',
    h('button.link', {onclick: template}, 'workbook template'), '.'));
}

function previewCard({kind}, {plantId, summary, events, notices, preview}, onclick) {
  return card(`Preview for ${plantId}`, {note: summary, tools: h('button.primary', {onclick}, `Send ${count(events, 'event')}`)},
    notices.length > 0 && h('div.body', callout('info', faultList(notices))),
    previewOf(kind, preview),
    preview.length < events && h('p.body.muted', `These are the first ${count(preview.length, 'event')}.`));
}
