import { setTimeout as sleep } from 'node:timers/promises';
import OpenAI, { APIConnectionError, APIError } from 'openai';
import { InputError } from '../model/diagnostic.js';
import { oneLine, plural } from '../model/text.js';
import type { Message } from './prompt.js';

export interface EndpointOptions {
  url: string;
  model: string;
  key?: string;
  /** In seconds, for one request. */
  timeout: number;
  retries: number;
  onRetry(message: string): void;
}

/** A request that gave no usable reply. If it is `general`, asking about another rule would do no better. */
export class EndpointFault {
  constructor(
    readonly message: string,
    readonly general = false,
    /** Seconds before it is worth trying again; absent if it never is. */
    readonly wait?: number,
  ) {}
}

const FIRST_BACKOFF = 0.5;
const LONGEST_BACKOFF = 30;
const LONGEST_WAIT = 120;
const SHORTEST_KEY = 8;
const LONGEST_QUOTE = 200;

export const requestOf = (
  model: string,
  messages: Message[],
): { model: string; messages: Message[]; stream: false } => ({ model, messages, stream: false });

export function checkUrl(url: string): void {
  const { protocol, username, password } = URL.canParse(url)
    ? new URL(url)
    : { protocol: '', username: '', password: '' };
  if (!/^https?:$/.test(protocol))
    throw new InputError('bad-usage', 'the endpoint must be a URL that starts with http:// or https://');
  if (username || password)
    throw new InputError('bad-usage', 'the endpoint cannot hold a password', {
      hint: 'Put the key in SVALOOM_API_KEY.',
    });
}

/** Retry-After is a number of seconds, or a date. */
function secondsIn(header: string | null | undefined): number | undefined {
  const seconds = header ? (/^[\d.]+$/.test(header) ? Number(header) : (Date.parse(header) - Date.now()) / 1000) : NaN;
  return Number.isNaN(seconds) ? undefined : Math.max(0, seconds);
}

const causeOf = (error: unknown): string =>
  error instanceof Error && error.cause ? causeOf(error.cause) : ((error as Error).message ?? '');

/** One server that speaks OpenAI's chat completions. */
export class Endpoint {
  readonly used = { requests: 0, promptTokens: 0, completionTokens: 0 };
  private readonly client: OpenAI;

  constructor(private readonly options: EndpointOptions) {
    const { url, key } = options;
    if (key && !/^[!-~]+$/.test(key))
      throw new InputError('bad-usage', 'the key holds a space, or a character that no header can carry');
    this.client = new OpenAI({
      baseURL: url,
      // The client insists on a key, so without one its header is taken out again.
      apiKey: key ?? 'none',
      defaultHeaders: key ? {} : { Authorization: null },
      adminAPIKey: null,
      organization: null,
      project: null,
      logLevel: 'off',
      maxRetries: 0,
      timeout: 2 * options.timeout * 1000,
      // A redirect would send the rules to a place that the user did not name.
      fetchOptions: { redirect: 'manual' },
    });
  }

  /** The text of the reply, after any retries. */
  async ask(messages: Message[]): Promise<string | EndpointFault> {
    const { retries, onRetry } = this.options;
    for (let tries = 1; ; tries++) {
      const reply = await this.request(messages, Math.min(LONGEST_BACKOFF, FIRST_BACKOFF * 2 ** (tries - 1)));
      if (typeof reply === 'string' || reply.wait === undefined) return reply;
      if (tries > retries)
        return new EndpointFault(`${reply.message}, after ${plural(tries, 'try', 'tries')}`, reply.general);
      onRetry(`${reply.message}; trying again in ${Math.ceil(reply.wait)} s`);
      await sleep(reply.wait * 1000);
    }
  }

  /** A server may quote the key back. */
  private hidden(text: string): string {
    return this.options.key ? text.replaceAll(this.options.key, '[key]') : text;
  }

  private async request(messages: Message[], backoff: number): Promise<string | EndpointFault> {
    const { model, timeout } = this.options;
    // The client's own limit ends when the headers arrive, and a body can stall too.
    const signal = AbortSignal.timeout(timeout * 1000);
    let completion: Partial<OpenAI.ChatCompletion> | undefined;
    this.used.requests++;
    try {
      completion = await this.client.chat.completions.create(requestOf(model, messages), { signal });
    } catch (error) {
      return signal.aborted
        ? new EndpointFault(`the endpoint timed out: no reply within ${timeout} s`, true, backoff)
        : this.faultOf(error, backoff);
    }
    this.used.promptTokens += Number(completion?.usage?.prompt_tokens) || 0;
    this.used.completionTokens += Number(completion?.usage?.completion_tokens) || 0;
    const choice = completion?.choices?.[0];
    const content = choice?.message?.content ?? '';
    if (!choice?.message || typeof content !== 'string')
      return new EndpointFault('the reply is malformed: it is no chat completion', true, backoff);
    if (choice.finish_reason === 'length')
      return new EndpointFault("the reply was cut off at the model's limit of tokens", false, backoff);
    // A stand-in such as "none" is no secret, and may be part of a signal's name.
    const text = (this.options.key?.length ?? 0) < SHORTEST_KEY ? content : this.hidden(content);
    return text.trim() ? text : new EndpointFault('the reply is empty', false, backoff);
  }

  private faultOf(error: unknown, backoff: number): EndpointFault {
    const quoted = (text: string): string => oneLine(this.hidden(text)).slice(0, LONGEST_QUOTE);
    if (error instanceof APIConnectionError)
      return new EndpointFault(`the endpoint cannot be reached (${quoted(causeOf(error))})`, true, backoff);
    if (!(error instanceof APIError)) return new EndpointFault('the reply is malformed or cut short', true, backoff);
    const { status, headers } = error as APIError<number, Headers>;
    const message = `the endpoint answered ${quoted(error.message)}`;
    if (status < 400)
      return new EndpointFault(`the endpoint redirects (${status}); name the place that it leads to`, true);
    if (status === 401 || status === 403) return new EndpointFault(`${message}; check SVALOOM_API_KEY`, true);
    if (status === 404) return new EndpointFault(`${message}; check the model, and that the URL ends as in /v1`, true);
    if (status < 500 && ![408, 409, 429].includes(status)) return new EndpointFault(message);
    const wait = secondsIn(headers?.get('retry-after')) ?? backoff;
    return wait > LONGEST_WAIT
      ? new EndpointFault(`${message}, and asks for a wait of ${Math.ceil(wait)} s`, true)
      : new EndpointFault(message, true, wait);
  }
}
