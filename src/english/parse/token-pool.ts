import type { Token } from './tokens.js';

/** Tokens are most of what a long guide keeps in memory, so sentences share those that are equal, place and all. */
export class TokenPool {
  private readonly byText = new Map<string, (Token | undefined)[]>();

  /** The tokens must not be changed afterwards. */
  share(tokens: Token[]): Token[] {
    return tokens.map((token) => {
      const byStart = this.byText.get(token.text) ?? this.byText.set(token.text, []).get(token.text)!;
      const known = (byStart[token.start] ??= token);
      const isEqual = known.mention === token.mention && known.form === token.form && known.kind === token.kind;
      return isEqual && known.select === token.select ? known : token;
    });
  }
}
