// Uploads a forecast, orders, prices or a plant: the file is read and shown first, and sent only when the user says so.

import {download, everyPlant, post, query} from '../api.js';
import {fill, h} from '../dom.js';
import {icon} from '../parts/icons.js';
import {callout, card, empty, failure, faultList, field, loading, select, toast} from '../parts/widgets.js';
import {plantLink} from '../routes.js';
import {isPlanner} from '../session.js';
import {count} from '../text.js';
import {changesTable, planCards} from './import-plant.js';
import {previewOf, totalsCard} from './import-preview.js';
import {gridCard, questionCards} from './import-reading.js';
import {savedReadings} from './import-saved.js';
import {readingSettings} from './import-settings.js';

const MOST_BYTES = 32 * 1024 * 1024;
const CHOOSE = 'Choose or drop a file';

export function importView(element, {parameters}) {
  document.title = 'Import · Stoker';
  const kind = select([['forecast', 'A forecast'], ['orders', 'Orders'], ['prices', 'Prices'], ['plant', 'A plant']], parameters.kind ?? 'forecast');
  const known = h('datalist', {id: 'plant-ids'});
  const plant = h('input', {list: 'plant-ids', placeholder: 'As named in the file', autocomplete: 'off', value: parameters.plant});
  const file = h('input', {type: 'file', accept: '.csv,.tsv,.txt,.xlsx,.xlsm,.xls,.json,.jsonl', onchange: forgetLastFile});
  const fileName = h('span', CHOOSE);
  const replace = h('input', {type: 'checkbox'});
  const snapshot = h('label.check', {hidden: kind.value === 'plant'}, replace, 'A full snapshot: cancel what it lacks');
  const settings = readingSettings(plant, preview);
  const saved = savedReadings(kind, settings);
  const result = h('div.stack', {'aria-live': 'polite'}, prompt());
  let latest = null;
  let reading = Promise.resolve();

  /** What was answered about one file may be wrong for the next, unless it was saved for such files. */
  function forgetLastFile() {
    if (saved.hasSeenFile()) settings.clear();
    saved.newFile();
  }

  async function preview() {
    const [content] = file.files;
    fileName.textContent = content?.name ?? CHOOSE;
    snapshot.hidden = !['forecast', 'orders'].includes(kind.value);
    const request = {content, kind: kind.value, options: {...settings.values(), replace: (replace.checked && !snapshot.hidden) || null}};
    const earlier = latest;
    // A field also reports a change when it loses the focus, which may be to the button that sends the preview.
    if (earlier?.content === content && JSON.stringify(earlier) === JSON.stringify(request)) return;
    latest = request;
    if (!content || content.size > MOST_BYTES) {
      fill(result, content ? failure(new Error('The file is larger than the limit of 32 MB. The command stoker import takes larger ones.')) : prompt());
      return;
    }
    if (earlier?.content === content) result.querySelectorAll('.primary').forEach((button) => { button.disabled = true; });
    else fill(result, h('div.card', loading(kind.value === 'plant' ? 'Reading the file, and working out what it would change…' : 'Reading the file…')));
    result.setAttribute('aria-busy', 'true');
    // The service reads one file at a time, so a changed option waits for the reading before it.
    reading = reading.then(() => latest === request && upload(request, true)).catch((error) => error);
    const outcome = await reading;
    if (latest !== request) return;
    result.removeAttribute('aria-busy');
    const how = outcome instanceof Error ? outcome.problem?.reading : outcome.reading;
    if (saved.recognise(how?.headings ?? []) && JSON.stringify(settings.values()) !== JSON.stringify({...request.options, replace: undefined})) preview();
    else show(request, outcome, how);
  }

  function show(request, outcome, how) {
    const grid = how?.columns && gridCard(request.kind, how, settings);
    if (outcome instanceof Error) {
      settings.reveal(outcome.message);
      fill(result, questionCards(outcome, how?.questions ?? [], settings), h('p.muted', 'Nothing was imported.'), grid);
    } else {
      fill(result, previewCard(request, outcome, (event) => send(request, outcome, event.currentTarget)),
        totalsCard(outcome), planCards(outcome.plan, result.clientWidth), grid);
    }
  }

  async function send(request, {changes}, button) {
    button.disabled = true;
    const previewed = request.kind === 'plant' ? changes?.version ?? 0 : null;
    try {
      const {plantId, events, summary} = await upload({...request, options: {...request.options, 'if-version': previewed}}, false);
      [file.value, latest, replace.checked] = ['', null, false];
      fileName.textContent = CHOOSE;
      fill(result, h('div.card', empty('good', `Sent ${count(events, 'event')}`, summary, ' ', h('a', {href: plantLink(plantId)}, `Open ${plantId}`))));
      result.querySelector('a').focus();
    } catch (error) {
      toast('danger', error.message);
      button.disabled = false;
      if (error.status === 409) {
        latest = null;
        preview();
      }
    }
  }

  const form = h('form.body.stack', {onchange: preview, onsubmit: (event) => event.preventDefault()},
    h('div.fields', field('The file holds', kind), field('For plant (--plant)', plant)), known,
    h('label.drop', file, icon('upload'), fileName, h('small.muted', 'CSV, Excel or JSON')),
    snapshot, settings.element);
  element.append(h('header.title', h('h1', 'Import')), isPlanner()
    ? h('div.with-form', h('div.stack', card('File', {}, form), saved.element), result)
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

function previewCard({kind}, {plantId, summary, events, notices, preview, cancels, changes}, onclick) {
  const label = changes?.count > 0 ? `Send ${count(changes.count, 'change')}` : events === 0 ? 'Nothing to send' : `Send ${count(events, 'event')}`;
  return card(`Preview for ${plantId}`, {note: summary, tools: h('button.primary', {onclick, disabled: events === 0}, label)},
    cancels.count > 0 && h('div.body', callout('danger', h('strong', `Not in the file, so cancelled: ${count(cancels.count, kind === 'orders' ? 'order line' : 'forecast')}`),
      h('ul.plain', cancels.first.map((what) => h('li', what))))),
    notices.length > 0 && h('div.body', callout(changes?.undone > 0 ? 'danger' : 'warning', faultList(notices))),
    changes ? changesTable(changes) : previewOf(kind, preview),
    preview.length < events && h('p.body.muted', `These are the first ${count(preview.length, 'event')}.`));
}
