// A plant's master data and settings, as the tables of its workbook. The service searches them and hands out a page at a time.

import {download, get, plantPath, query} from '../api.js';
import {coalesced, fill, h} from '../dom.js';
import {icon} from '../parts/icons.js';
import {callout, card, failure, loading, table, toast} from '../parts/widgets.js';
import {isPlanner} from '../session.js';
import {number} from '../text.js';

const PAGE_SIZE = 15;
const FIRST = ['Lines', 'Rates', 'Products'];
const EXACT = new Intl.NumberFormat('en-US', {maximumSignificantDigits: 21});

/** A cell of the workbook, with every digit. */
export function cellText(value) {
  if (Array.isArray(value)) return value.map(cellText).join('; ') || 'none';
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return typeof value === 'number' ? EXACT.format(value) : value;
}

export function masterDataTab(element) {
  const search = h('input', {'type': 'search', 'placeholder': 'Find by name', 'aria-label': 'Find a line, product or item', 'oninput': () => load()});
  const [note, actions, sheets] = [h('span'), h('div.tools'), h('div.stack.master-data', loading())];
  fill(element, card('Master data', {note, tools: [search, actions]}), sheets);
  let plantId;
  let shown = null;

  const read = (parameters) => get(`${plantPath(plantId)}/master-data/sheets${query({search: search.value.trim(), limit: PAGE_SIZE, ...parameters})}`);

  const load = coalesced(async () => {
    try {
      const words = search.value.trim();
      const answer = await read();
      // Most news is not about master data, and must not turn the pages back.
      const key = JSON.stringify([words, answer]);
      if (key === shown) return;
      shown = key;
      const rank = ({title}) => (FIRST.includes(title) ? FIRST.indexOf(title) : title === 'Plant' ? FIRST.length + 1 : FIRST.length);
      const filled = answer.sheets.filter((sheet) => sheet.count > 0).sort((a, b) => rank(a) - rank(b));
      fill(note, `Version ${answer.version}. To change it, download the workbook, edit it and upload it. You see what would change before anything is sent.`);
      fill(sheets, filled.length === 0 && h('div.card', h('p.empty', 'Nothing matches.')),
        filled.map((sheet) => (sheet.title === 'Plant' ? settingsCard(sheet) : sheetCard(sheet, answer.pricedFrom, read))));
    } catch (error) {
      if (shown === null) fill(sheets, failure(error));
    }
  });

  async function save({currentTarget: button}) {
    button.disabled = true;
    await download(`${plantPath(plantId)}/master-data?format=xlsx`).catch((error) => toast('danger', error.message));
    button.disabled = false;
  }

  return {
    update(plant) {
      if (plantId === undefined) {
        fill(actions, h('button', {onclick: save}, icon('download'), 'Download workbook'),
          isPlanner() && h('a.button', {href: `#/import${query({kind: 'plant', plant: plant.plantId})}`}, icon('upload'), 'Upload changes'));
      }
      plantId = plant.plantId;
      load();
    },
  };
}

const dash = () => h('span.muted', '–');

function settingsCard({columns, rows: [values]}) {
  return card('Settings', {}, table('settings', [
    ['Setting', (column) => column.heading],
    ['Value', (column) => cellText(values[column.field]) ?? dash(), 'name'],
    ['Meaning', (column) => column.meaning.replace(/^Service only: (.)/, (_, first) => first.toUpperCase()), 'wide muted'],
  ], columns.filter((column) => column.field !== 'id')));
}

function sheetCard(first, pricedFrom, read) {
  const [body, pager] = [h('div'), h('div.tools')];
  const turnTo = (offset) => read({sheet: first.title, offset})
    .then(({sheets: [sheet]}) => draw(sheet, offset), (error) => toast('danger', error.message));

  function draw({title, count, columns, rows}, offset) {
    const used = columns.filter(({field}, k) => k === 0 || rows.some((row) => row[field] !== undefined));
    fill(body, table(`sheet-${title}`, used.map(({field, heading, kind, meaning}) =>
      [h('span', {title: meaning}, heading), (row) => cellText(row[field]) ?? dash(), kind === 'NUMBER' ? 'number' : 'tight']), rows));
    fill(pager, count > PAGE_SIZE && [
      h('span.muted', `${number(offset + 1)} to ${number(offset + rows.length)} of ${number(count)}`),
      h('button', {'disabled': offset === 0, 'onclick': () => turnTo(offset - PAGE_SIZE), 'data-key': `previous-${title}`}, 'Previous'),
      h('button', {'disabled': offset + PAGE_SIZE >= count, 'onclick': () => turnTo(offset + PAGE_SIZE), 'data-key': `next-${title}`}, 'Next')]);
  }

  draw(first, 0);
  const replaced = first.title === 'Resources' ? first.rows.filter(({id}) => Object.hasOwn(pricedFrom, id)) : [];
  return card(first.title, {tools: pager}, replaced.length > 0 && h('div.body', callout('info',
    `Price events replace the plant's own price of ${replaced.map(({id}) => `${id} from ${pricedFrom[id]}`).join(', and of ')}.`)), body);
}
