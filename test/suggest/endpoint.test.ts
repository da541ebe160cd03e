import { expect, test } from 'vitest';
import { Endpoint } from '../../src/suggest/endpoint.js';
import { completion, respond, scriptedServer } from './server.js';

async function ask(script, options = {}) {
  const { url, requests } = await scriptedServer(script);
  const endpoint = new Endpoint({ url, model: 'm', timeout: 20, retries: 0, onRetry() {}, ...options });
  return { reply: await endpoint.ask([{ role: 'user', content: 'Hello.' }]), requests };
}

const refusal = (status, message, headers) => respond(status, { error: { message, type: 'error' } }, headers);

test('without a key no authorisation is sent', async () => {
  const { reply, requests } = await ask([completion('Hi.')]);
  expect([reply, requests[0].headers.authorization]).toEqual(['Hi.', undefined]);
});

test('Retry-After is waited for', async () => {
  const { reply, requests } = await ask([refusal(429, 'Slow down.', { 'retry-after': '1' }), completion('Hi.')], {
    retries: 1,
  });
  expect(reply).toBe('Hi.');
  expect(requests[1].time - requests[0].time).toBeGreaterThan(950);
});

test('retries are bounded, and a refusal gets none', async () => {
  const busy = await ask([refusal(503, 'Busy.', { 'retry-after': '0' })], { retries: 2 });
  expect([busy.requests.length, busy.reply.message]).toEqual([3, 'the endpoint answered 503 Busy., after 3 tries']);
  const denied = await ask([refusal(401, 'Bad key sk-123.')], { retries: 2, key: 'sk-123' });
  expect([denied.requests.length, denied.reply.message]).toEqual([1, expect.stringContaining('401 Bad key [key].')]);
});

test.each([
  [
    'a body that stalls',
    (response) => response.writeHead(200, { 'content-type': 'application/json' }).write('{'),
    /timed out/,
    { timeout: 0.2 },
  ],
  ['a dropped connection', (response) => response.destroy(), /cannot be reached/],
  ['JSON that is cut', respond(200, '{"choices": ['), /malformed/],
  ['a web page', respond(200, '<html>', { 'content-type': 'text/html' }), /malformed/],
  ['no choices', respond(200, { choices: [] }), /malformed/],
  ['no content', completion(null), /empty/],
  ['a reply at the token limit', completion('req |', 'length'), /cut off/],
  ['a very long wait', refusal(429, 'Quota.', { 'retry-after': '9000' }), /wait of 9000 s/],
  ['a redirect', respond(307, '', { location: '/elsewhere' }), /redirects/],
])('%s is a fault that says so', async (_, step, message, options) => {
  const { reply, requests } = await ask([step], options);
  expect(reply.message).toMatch(message);
  expect(requests.length).toBeLessThan(2);
});
