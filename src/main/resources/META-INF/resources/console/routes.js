// The console's addresses. They live after the #, so any can be bookmarked and the service needs no route for them.

import {query} from './api.js';

export const plantLink = (plantId, tab = '', parameters = {}) =>
  `#/plants/${encodeURIComponent(plantId)}${tab && `/${tab}`}${query(parameters)}`;

export function currentRoute() {
  const [path, search] = location.hash.slice(2).split('?');
  const [section, plantId, tab = ''] = path.split('/');
  const parameters = Object.fromEntries(new URLSearchParams(search));
  try {
    return {section, plantId: plantId && decodeURIComponent(plantId), tab, parameters};
  } catch {
    return {section: '', tab: '', parameters};
  }
}
