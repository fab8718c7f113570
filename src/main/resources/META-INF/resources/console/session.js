// Who is using the console, and the page on which they sign in.

import {call, get, setToken} from './api.js';
import {fill, h} from './dom.js';
import {callout, failure, field} from './parts/widgets.js';

const RETURN_TO = 'stoker.return-to';

/** {name, role, open, tokens, login}, once signIn has ended. */
export const session = {};

export const isPlanner = () => session.role === 'planner';

/** Ends when the user is known and has a role; shows the sign-in page for as long as that takes. */
export async function signIn(page) {
  Object.assign(session, await get('access'));
  let notice = null;
  for (let tried = false; ; tried = true) {
    try {
      Object.assign(session, await get('session'));
      if (session.role) break;
      notice = callout('warning', `${session.name} is signed in, but has neither the viewer nor the planner role. Ask whoever runs Stoker for one.`);
    } catch (error) {
      if (error.status !== 401) notice = failure(error);
      else if (tried) notice = callout('danger', 'That token is not known.');
    }
    setToken(null);
    await ask(page, notice);
  }
  const place = sessionStorage.getItem(RETURN_TO);
  sessionStorage.removeItem(RETURN_TO);
  if (place) history.replaceState(null, '', place);
}

export async function signOut() {
  await call('session', {method: 'DELETE'}).catch(() => {});
  setToken(null);
  location.reload();
}

function ask(page, notice) {
  return new Promise((resolve) => {
    const token = h('input', {type: 'password', required: true, autocomplete: 'current-password', pattern: '\\s*[!-~]+\\s*'});
    const remember = h('input', {type: 'checkbox'});
    const submit = (event) => {
      event.preventDefault();
      setToken(token.value.trim(), remember.checked);
      resolve();
    };
    fill(page, h('section.card.sign-in',
      h('img', {src: 'console/icon.svg', alt: '', width: 40, height: 40}),
      h('h1', 'Sign in to Stoker'),
      notice,
      session.login && h('a.button.primary', {href: session.login, onclick: () => sessionStorage.setItem(RETURN_TO, location.hash)},
        'Sign in with your organisation'),
      (session.tokens || !session.login) && h('form.stack', {onsubmit: submit},
        field(session.tokens ? 'API token' : 'Access token', token),
        h('label.check', remember, 'Stay signed in on this browser'),
        h('button', {class: !session.login && 'primary'}, 'Sign in with the token')),
      session.name && h('button', {onclick: signOut}, 'Sign out')));
    token.focus();
  });
}
