// One replan in a feed: its trigger, a sentence about it, and its worth against keeping the old plan.

import {h} from '../dom.js';
import {plantLink} from '../routes.js';
import {amount, count, sentenceCase} from '../text.js';
import {badge, time} from './widgets.js';

export function feedItem(replan, {named = false, current = false} = {}) {
  const {plantId, revision, triggers} = replan;
  return h('li', h('a.replan', {'href': plantLink(plantId, '', {revision}), 'aria-current': String(current), 'data-key': `${plantId}/${revision}`},
    h('div.row', h('strong', named ? `${plantId} · r${revision}` : `Revision ${revision}`), time(replan.publishedAt)),
    h('div.chips',
      triggers.map((trigger) => h('span.chip', {title: trigger.detail}, sentenceCase(trigger.kind), trigger.count > 1 && ` ×${trigger.count}`)),
      replan.interim && badge('waiting', 'Kept for now'),
      replan.status === 'SHORTFALL' && badge('danger', 'Shortfall')),
    triggers.filter(({kind}) => kind === 'APPROVAL' || kind === 'REJECTION').map(({detail}) => h('strong', `${detail}.`)),
    h('p', replan.summary),
    replan.keep && h('div.row.muted', h('span', replan.changeCount ? `${count(replan.changeCount, 'cell')} changed` : 'No cell changed'), worth(replan))));
}

function worth({keep, changeCount}) {
  if (changeCount === 0 || Math.abs(keep.saving) < 0.005) return null;
  const against = {title: `Keeping the old plan would cost ${amount(keep.cost.total)}${keep.shortfall > 0 ? ' and break stock limits' : ''}.`};
  if (keep.saving > 0) return h('span.better', against, `Saves ${amount(keep.saving)}`);
  return h('strong', against, `+${amount(-keep.saving)}${keep.shortfall > 0 ? ' to keep limits' : ' for later weeks'}`);
}
