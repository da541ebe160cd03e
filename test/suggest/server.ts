import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';

export const fenced = (text) => `\`\`\`systemverilog\n${text}\n\`\`\``;

export const respond =
  (status, body, headers = {}) =>
  (response) =>
    response
      .writeHead(status, { 'content-type': 'application/json', ...headers })
      .end(typeof body === 'string' ? body : JSON.stringify(body));

export const completion = (content, reason = 'stop') =>
  respond(200, {
    id: 'chatcmpl-1',
    object: 'chat.completion',
    choices: [{ index: 0, message: { role: 'assistant', content }, finish_reason: reason }],
    usage: { prompt_tokens: 10, completion_tokens: 5, total_tokens: 15 },
  });

/** A server on the loopback address that gives each request the next step of its script, and then repeats the last. */
export async function scriptedServer(script) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const body = JSON.parse(Buffer.concat(await request.toArray()).toString());
    requests.push({ path: request.url, headers: request.headers, body, time: performance.now() });
    (script[requests.length - 1] ?? script.at(-1))(response);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}/v1`, requests };
}
