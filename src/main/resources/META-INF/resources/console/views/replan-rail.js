// A plant's live feed of replans, and the form that compares any two of them.

import {page, plantPath} from '../api.js';
import {coalesced, fill, h} from '../dom.js';
import {feedItem} from '../parts/feed.js';
import {card, failure, loading, toast} from '../parts/widgets.js';
import {plantLink} from '../routes.js';

const PAGE = 20;

export function replanRail() {
  const list = h('ol.feed', h('li', loading()));
  const [older, newer] = ['Compare revision', 'With revision'].map((label) => h('input', {'type': 'number', 'min': 1, 'required': true, 'aria-label': label}));
  const form = h('form.compare', {onsubmit: compare, oninput: () => (edited = true)}, older, h('span.muted', 'with'), newer, h('button', 'Compare'));
  let plant;
  let shown;
  let replans = [];
  /** How many the user has asked to see; the feed stays this long, however long the page is open. */
  let length = PAGE;
  let more = false;
  let edited = false;

  function compare(event) {
    event.preventDefault();
    edited = false;
    location.hash = plantLink(plant.plantId, '', {revision: newer.value, against: older.value});
  }

  function draw() {
    fill(list, replans.map((replan) => feedItem(replan, {current: replan.revision === shown})),
      more && h('li', h('button.more', {'onclick': loadOlder, 'data-key': 'older'}, 'Older replans')));
  }

  async function loadOlder() {
    try {
      const {items, next} = await page(`${plantPath(plant.plantId)}/replans?limit=${PAGE}&before=${replans.at(-1).revision}`);
      replans.push(...items.filter((replan) => replan.revision < replans.at(-1).revision));
      [length, more] = [replans.length, Boolean(next)];
      draw();
    } catch (error) {
      toast('danger', error.message);
    }
  }

  const refresh = coalesced(async () => {
    try {
      if (replans[0]?.revision === plant.latest.revision - 1) {
        replans.unshift(plant.latest);
      } else if (!(replans[0]?.revision >= plant.latest.revision)) {
        const {items, next} = await page(`${plantPath(plant.plantId)}/replans?limit=${Math.min(200, length)}`);
        [replans, more] = [items, Boolean(next)];
      }
      more ||= replans.splice(length).length > 0;
      draw();
    } catch (error) {
      if (replans.length === 0) fill(list, h('li.body', failure(error)));
    }
  }, 0);

  return {
    element: h('aside', card('Replans', {tools: form}, list)),
    update(now, {revision, against}) {
      plant = now;
      shown = Number(revision ?? plant.latest.revision);
      older.max = newer.max = plant.latest.revision;
      form.hidden = plant.latest.revision < 2;
      if (!edited) [older.value, newer.value] = [against ?? Math.max(1, shown - 1), shown];
      refresh();
    },
  };
}
