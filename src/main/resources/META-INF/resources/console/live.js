// The stream of news. It is read with fetch, since EventSource can neither send a token nor notice a silent link.

import {call, events} from './api.js';

const SILENCE_MILLIS = 20000;
const RETRY_MILLIS = [200, 1000, 2000, 5000];

/**
 * Calls onNews(kind, data) for each event, and with 'resync' whenever some may have been missed. Calls onState with
 * 'live', 'no-kafka' or 'disconnected'. A hidden tab lets go of its stream: a browser allows a site only six.
 */
export async function follow(onNews, onState) {
  let failures = 0;
  let kafka = true;
  const dispatch = (kind, data) => {
    if (kind !== 'heartbeat') return onNews(kind, data);
    if (data.kafka && !kafka) onNews('resync', {});
    kafka = data.kafka;
    return onState(kafka ? 'live' : 'no-kafka');
  };
  for (;;) {
    while (document.hidden) await new Promise((resolve) => document.addEventListener('visibilitychange', resolve, {once: true}));
    await read(dispatch, () => {
      failures = 0;
      onState(kafka ? 'live' : 'no-kafka');
      onNews('resync', {});
    });
    // The service ends a healthy stream now and then, so one failure is not yet an outage.
    if (failures > 0 && !document.hidden) onState('disconnected');
    await new Promise((resolve) => setTimeout(resolve, RETRY_MILLIS[Math.min(failures, RETRY_MILLIS.length - 1)]));
    failures += 1;
  }
}

/** Reads one connection until it ends, for whatever cause. */
async function read(dispatch, onOpen) {
  const connection = new AbortController();
  const end = () => connection.abort();
  document.addEventListener('visibilitychange', end, {signal: connection.signal});
  let watchdog = setTimeout(end, SILENCE_MILLIS);
  try {
    const response = await call('stream', {signal: connection.signal, headers: {Accept: 'text/event-stream'}});
    onOpen();
    for await (const {kind, data} of events(response)) {
      clearTimeout(watchdog);
      watchdog = setTimeout(end, SILENCE_MILLIS);
      dispatch(kind, data);
    }
  } catch {
    // Every cause has the same cure: connect again.
  } finally {
    clearTimeout(watchdog);
    end();
  }
}
