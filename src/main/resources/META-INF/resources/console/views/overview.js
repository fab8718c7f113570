// Every plant at a glance, those that need attention first, beside the latest replans of all.

import {everyPlant} from '../api.js';
import {coalesced, fill, h} from '../dom.js';
import {decisionsCard} from '../parts/decisions.js';
import {feedItem} from '../parts/feed.js';
import {openFlags} from '../parts/flags.js';
import {proposalBrief} from '../parts/proposal.js';
import {card, empty, failure, figure, loading, plantBadge, table, time} from '../parts/widgets.js';
import {plantLink} from '../routes.js';
import {isPlanner} from '../session.js';
import {amount, count, gap, number, percent} from '../text.js';

const FEED_LENGTH = 30;
const FILTER_FROM = 9;

const isShort = (plant) => plant.latest?.status === 'SHORTFALL';
const urgency = (plant) => (plant.proposal ? 3 : plant.state === 'FAILED' ? 2 : Number(isShort(plant)));
const soonestFirst = (a, b) => (a.decideBy ?? 'never').localeCompare(b.decideBy ?? 'never');

export function overview(element) {
  document.title = 'Plants · Stoker';
  const filter = h('input', {'type': 'search', 'placeholder': 'Find a plant', 'aria-label': 'Find a plant', 'oninput': () => draw()});
  const [proposals, figures, list, coming, feed] = [h('div.stack'), h('dl.figures'), h('div'), h('div'), h('ol.feed')];
  const content = h('div.stack', loading());
  const layout = [proposals, figures, h('div.with-rail', h('div.stack', card('All plants', {tools: filter}, list), coming), h('aside', card('Latest replans', {}, feed)))];
  const view = {allDecisions: false};
  let plants = null;
  let replans = [];
  element.append(h('header.title', h('h1', 'Plants')), content);

  function remember(more) {
    const byKey = new Map([...replans, ...more].map((replan) => [`${replan.plantId}/${replan.revision}`, replan]));
    replans = [...byKey.values()].sort((a, b) => Date.parse(b.publishedAt) - Date.parse(a.publishedAt)).slice(0, FEED_LENGTH);
  }

  function draw() {
    if (plants.length === 0) {
      fill(content, h('div.card', empty('plant', 'No plants yet',
        'Send a plant to the ', h('code', 'stoker.plants'), ' topic', isPlanner() && [' or ', h('a', {href: '#/import'}, 'import a workbook')],
        ', and it appears here. ', h('code', 'stoker demo'), ' runs a sample plant.')));
      return;
    }
    if (!content.contains(list)) fill(content, layout);
    filter.hidden = plants.length < FILTER_FROM;
    const found = plants.filter((plant) => plant.plantId.toLowerCase().includes(filter.value.trim().toLowerCase()));
    fill(proposals, plants.flatMap((plant) => plant.proposal ?? []).sort(soonestFirst).map(proposalBrief));
    fill(figures, totals(plants));
    fill(list, found.length ? plantTable(found.sort((a, b) => urgency(b) - urgency(a))) : h('p.empty', 'No plant has such a name.'));
    fill(coming, comingDecisions(found, view));
    fill(feed, replans.length ? replans.map((replan) => feedItem(replan, {named: true})) : h('li.empty', 'No replan yet.'));
  }

  const refresh = coalesced(async () => {
    try {
      plants = await everyPlant();
      remember(plants.flatMap((plant) => plant.latest ?? []));
      draw();
    } catch (error) {
      if (!plants) fill(content, failure(error));
    }
  }, 1000);
  refresh();
  return {
    onNews(kind, data) {
      if (kind === 'replan') remember([data]);
      if (kind !== 'dead-letter') refresh();
    },
  };
}

function comingDecisions(plants, view) {
  const planned = plants.filter((plant) => plant.latest);
  const soonest = planned.flatMap(({plantId, latest}) => latest.decisions.map((decision) => ({...decision, plantId})))
    .sort((a, b) => a.weeksAhead - b.weeksAhead);
  const all = planned.reduce((sum, plant) => sum + plant.latest.decisionCount, 0);
  return planned.length > 0 && decisionsCard(soonest, view, all > soonest.length && `${soonest.length} of ${all}. Each plant’s schedule lists all of its own.`);
}

function totals(plants) {
  const short = plants.filter(isShort).length;
  const failed = plants.filter((plant) => plant.state === 'FAILED').length;
  const flags = plants.reduce((sum, plant) => sum + openFlags(plant).length, 0);
  const lines = plants.reduce((sum, plant) => sum + (plant.latest?.lineCount ?? 0), 0);
  return [
    figure('Plants', number(plants.length), count(lines, 'line')),
    figure('With a shortfall', number(short), short ? 'A stock limit cannot be kept' : 'All within their stock limits', short > 0 && 'danger'),
    figure('With a failed solve', number(failed), failed ? 'The last schedule stands' : 'All solving normally', failed > 0 && 'danger'),
    figure('Flagged events', number(flags), flags ? h('a', {href: '#/problems'}, 'See the causes') : 'Every event is in use', flags > 0 && 'warning'),
  ];
}

function plantTable(plants) {
  const planned = (cell) => (plant) => (plant.latest ? cell(plant.latest) : h('span.muted', '–'));
  return table('plants', [
    ['Plant', (plant) => h('a', {'href': plantLink(plant.plantId), 'data-key': `plant-${plant.plantId}`}, plant.plantId), 'name'],
    ['Status', (plant) => h('div.chips', plantBadge(plant))],
    ['Week', (plant) => plant.currentWeek ?? h('span.muted', '–'), 'tight'],
    ['Last replan', planned((latest) => [time(latest.publishedAt), h('span.muted', ` · r${latest.revision}`)]), 'tight'],
    ['Lines producing', planned(usage)],
    ['Gap', planned((latest) => gap(latest.gap)), 'number'],
    ['Shortfalls', planned((latest) => h('span', {class: latest.shortfallCount ? 'worse' : 'muted'}, number(latest.shortfallCount))), 'number'],
    ['Plan cost', planned((latest) => amount(latest.cost.total)), 'number'],
  ], plants);
}

function usage({lineWeeks: {PRODUCING, IDLE, DOWN}}) {
  const all = PRODUCING + IDLE + DOWN;
  const part = (kind, weeks) => h('i', {class: kind, style: {width: `${100 * weeks / all}%`}});
  return h('span.usage', {title: `Line-weeks: ${PRODUCING} producing, ${IDLE} idle, ${DOWN} down`},
    h('span.meter', part('', PRODUCING), part('idle tint-none', IDLE)), percent(PRODUCING / all, 0));
}
