// The frame around one plant: its name, status and tabs.
//
// A tab is a function (element) that returns {update(plant, parameters)}; update is called for each change.

import {get, plantPath} from '../api.js';
import {coalesced, fill, h} from '../dom.js';
import {callout, empty, failure, loading, plantBadge} from '../parts/widgets.js';
import {openDeletion} from '../parts/corrections.js';
import {flagCallout} from '../parts/flags.js';
import {proposalBrief, proposalPanel} from '../parts/proposal.js';
import {plantLink} from '../routes.js';
import {isPlanner} from '../session.js';
import {count} from '../text.js';
import {accuracyTab} from './accuracy.js';
import {demandTab} from './demand.js';
import {ledgerTab} from './ledger.js';
import {masterDataTab} from './master-data.js';
import {ordersTab} from './orders.js';
import {scheduleTab} from './schedule.js';
import {stockTab} from './stock.js';
import {tradeOffsTab} from './trade-offs.js';
import {whatIfTab} from './what-if.js';

const TABS = new Map([
  ['', ['Schedule', scheduleTab]], ['demand', ['Demand', demandTab]], ['accuracy', ['Accuracy', accuracyTab]], ['orders', ['Orders', ordersTab]],
  ['stock', ['Stock', stockTab]], ['trade-offs', ['Trade-offs', tradeOffsTab]], ['what-if', ['What-if', whatIfTab]],
  ['ledger', ['Ledger', ledgerTab]], ['master-data', ['Master data', masterDataTab]],
]);

export function plantView(element, firstRoute) {
  const {plantId} = firstRoute;
  const [facts, tabs, alerts, content] = [h('div.chips'), h('nav.tabs', {'aria-label': 'Plant'}), h('div.stack'), h('div', loading())];
  const removal = h('div');
  const proposal = proposalPanel();
  element.append(h('header.title', h('h1', plantId), facts, tabs), proposal.element, alerts, content, removal);
  /** Tabs stay alive once opened, so that a what-if is still there after a look at the schedule. */
  const opened = new Map();
  let route = firstRoute;
  let plant = null;

  function draw() {
    const name = TABS.has(route.tab) ? route.tab : '';
    document.title = `${plantId} · ${TABS.get(name)[0]} · Stoker`;
    fill(tabs, [...TABS].map(([each, [label]]) =>
      h('a', {'href': plantLink(plantId, each), 'aria-current': each === name ? 'page' : 'false', 'data-key': `tab-${each}`}, label)));
    if (!plant) return;
    const {settings} = plant;
    fill(facts, plantBadge(plant), settings && h('span.muted',
      `Week ${plant.currentWeek} · ${settings.horizonWeeks}-week horizon · ${count(settings.frozenWeeks, 'week')} frozen`));
    proposal.show(name === '' ? plant : {});
    fill(alerts,
      name !== '' && plant.proposal && proposalBrief(plant.proposal),
      plant.failure && callout('danger', h('strong', 'The last solve failed and will be tried again. '), plant.failure),
      (name === '' || !plant.latest) && flagCallout(plant));
    fill(removal, isPlanner() && (name === 'ledger' || !plant.latest)
      && h('button', {'onclick': () => openDeletion(plant), 'data-key': 'delete'}, 'Delete this plant…'));
    if (!plant.latest && !(name === 'master-data' && settings)) {
      fill(content, h('div.card', waiting(plant)));
      return;
    }
    if (!opened.has(name)) {
      const body = h('div.stack', loading());
      opened.set(name, {body, tab: TABS.get(name)[1](body)});
    }
    const {body, tab} = opened.get(name);
    if (!content.contains(body)) fill(content, body);
    tab.update(plant, route.parameters);
  }

  const refresh = coalesced(async () => {
    try {
      plant = await get(plantPath(plantId));
      if (element.isConnected) draw();
    } catch (error) {
      if (error.status === 404) {
        plant = null;
        [facts, alerts, removal].forEach((part) => fill(part));
        proposal.show({});
        fill(content, h('div.card', empty('plant', 'No such plant', error.message, ' ', h('a', {href: '#/'}, 'See all plants'))));
      } else if (!plant) fill(content, failure(error));
    }
  });
  draw();
  refresh();
  return {
    onRoute(next) {
      route = next;
      draw();
    },
    onNews(kind, data) {
      if (kind === 'resync' || (data.plantId === plantId && kind !== 'dead-letter')) refresh();
    },
  };
}

function waiting({state}) {
  if (state === 'WAITING_FOR_PLANT') {
    return empty('waiting', 'Waiting for the plant', 'Events have come for this plant, and are kept. Planning starts when its lines and products arrive on ', h('code', 'stoker.plants'), '.');
  }
  if (state === 'WAITING_FOR_APPROVAL') return empty('waiting', 'No schedule yet', 'The first plan is published once a planner approves it.');
  return state === 'FAILED' ? empty('danger', 'No schedule yet', 'The first solve has not succeeded.') : loading('The first schedule is on its way…');
}
