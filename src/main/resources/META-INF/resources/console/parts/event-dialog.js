// A small dialog that ends in one call to the API, and stays open with the cause if that is refused.

import {fill, h} from '../dom.js';
import {session} from '../session.js';
import {failure, field, showDialog, toast} from './widgets.js';

const AUTHOR = 'stoker.author';

/** send() makes the call. ready() says whether the controls allow it, and is asked again after each edit. */
export function openEventDialog({title, body, verb, send, ready = () => true, done = 'Sent. The plan follows in a moment.', grave = false}) {
  const outcome = h('div');
  const apply = h('button', {class: grave ? 'grave' : 'primary'}, verb);
  const review = () => {
    apply.disabled = !ready();
  };

  async function submit(event) {
    event.preventDefault();
    apply.disabled = true;
    try {
      await send();
      dialog.close();
      toast('good', done);
    } catch (error) {
      fill(outcome, failure(error));
      review();
    }
  }

  const dialog = showDialog(title, h('form.stack', {onsubmit: submit, oninput: review},
    h('h2', title), body, outcome,
    h('footer', h('button.quiet', {type: 'button', onclick: () => dialog.close()}, 'Close'), apply)));
  dialog.classList.add('narrow');
  review();
}

/** Gives {element, take()}: where nobody signs in, a field for the user's name, which is remembered once it is taken. */
export function authorField() {
  const input = h('input', {maxlength: 200, value: localStorage.getItem(AUTHOR) ?? '', placeholder: 'Optional', autocomplete: 'name'});
  return {
    element: session.open && field('Your name', input),
    take() {
      localStorage.setItem(AUTHOR, input.value.trim());
      return (session.open && input.value.trim()) || undefined;
    },
  };
}
