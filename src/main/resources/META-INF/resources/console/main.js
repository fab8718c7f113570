// Starts the console, and shows the view that the address names.
//
// A view is a function (element, route) that returns {onNews(kind, data), onRoute?(route)}.

import {fill, h} from './dom.js';
import {follow} from './live.js';
import {failure, loading, refreshTimes} from './parts/widgets.js';
import {currentRoute} from './routes.js';
import {signIn} from './session.js';
import {mountShell} from './shell.js';
import {importView} from './views/import.js';
import {overview} from './views/overview.js';
import {plantView} from './views/plant.js';
import {problemsView} from './views/problems.js';

const page = document.getElementById('page');
const VIEWS = new Map([['problems', problemsView], ['import', importView]]);
let shown = null;

function show(shell) {
  const route = currentRoute();
  shell.onRoute(route);
  if (route.plantId && route.plantId === shown?.plantId) {
    shown.view.onRoute(route);
    return;
  }
  const element = h('div.stack');
  fill(page, element);
  if (shown) page.focus({preventScroll: true});
  scrollTo(0, 0);
  const mount = route.plantId ? plantView : VIEWS.get(route.section) ?? overview;
  shown = {plantId: route.plantId, view: mount(element, route)};
}

async function start() {
  fill(page, loading());
  try {
    await signIn(page);
  } catch (error) {
    fill(page, failure(error));
    setTimeout(start, 3000);
    return;
  }
  const shell = mountShell();
  addEventListener('signed-out', () => location.reload());
  addEventListener('hashchange', () => show(shell));
  show(shell);
  setInterval(refreshTimes, 5000);
  follow((kind, data) => [shell, shown.view].forEach((each) => each.onNews(kind, data)), shell.onConnection);
}

start();
