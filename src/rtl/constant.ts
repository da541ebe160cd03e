const LITERAL = String.raw`\d*'[sS]?(?:[bB][01xzXZ_]+|[oO][0-7xzXZ_]+|[dD][\d_]+|[hH][\da-fA-FxzXZ_]+)|'[01]|\d[\d_]*`;
const OPERAND = new RegExp(String.raw`${LITERAL}|[A-Za-z_][\w$]*`, 'g');
const LONGEST = 500;

export function isIdentifier(name: string): boolean {
  return name.length <= LONGEST && /^[A-Za-z_][\w$]*$/.test(name);
}

/** Whether `text` is an integer expression of SystemVerilog: it must reduce to a single operand, written `#`. */
function isConstant(text: string): boolean {
  if (text.length > LONGEST || text.includes('#')) return false;
  let shape = text
    .replace(/\$clog2\s*\(/g, '(')
    .replace(OPERAND, '#')
    .replace(/\s/g, '');
  for (let before = ''; shape !== before;) {
    before = shape;
    shape = shape.replace(/\(#\)|#\?#:#|#(?:\*\*|<<<?|>>>?|[<>=!]=|&&|\|\||[-+*/%<>&|^])#|(?<![#)])[-!~]#/, '#');
  }
  return shape === '#';
}

/** The names that an expression or a range uses. */
export function namesIn(expression: string): string[] {
  return (expression.replaceAll('$clog2', '').match(OPERAND) ?? []).filter(isIdentifier);
}

const SPELLINGS: [RegExp, string][] = [
  [/[–−]/g, '-'],
  [/×/g, '*'],
  [/\b0x([\da-f_]+)\b/gi, "'h$1"],
  [/\b0b([01_]+)\b/gi, "'b$1"],
  [/^true$/i, '1'],
  [/^false$/i, '0'],
  [/^(\d+)\.0+$/, '$1'],
];

/** A value as a document writes it, as a SystemVerilog constant expression. */
export function toConstant(text: string): string | undefined {
  const value = SPELLINGS.reduce((result, [pattern, plain]) => result.replace(pattern, plain), text.trim());
  return isConstant(value) ? value : undefined;
}

/** The width of `[msb:lsb]`: a count where it runs down to 0, and otherwise the range itself. */
export function rangeWidth(msb: string, lsb: string): string {
  if (lsb !== '0') return `[${msb}:${lsb}]`;
  if (/^\d+$/.test(msb)) return String(Number(msb) + 1);
  const sum = !/[<>?&|^=]/.test(msb);
  const count = sum ? /^(.*[\w)])\s*-\s*1$/.exec(msb)?.[1] : undefined;
  if (count) return count.replace(/^\(([^()]*)\)$/, '$1');
  return sum ? `${msb}+1` : `(${msb})+1`;
}

/** A width as a document writes it (`8`, `8 bits`, `[7:0]`, `W-1 downto 0`), in the form that `Signal` has. */
export function toWidth(text: string): string | undefined {
  const bare = text.trim().replace(/(?:[ -]|(?<=\d))bits?(?: wide)?$/i, '');
  const range = /^\[?([^[\]]+)(?::|\sdownto\s|\.\.)([^[\]:]+)\]?$/i.exec(bare);
  const [msb, lsb] = [toConstant(range?.[1] ?? ''), toConstant(range?.[2] ?? '')];
  if (msb && lsb) return rangeWidth(msb, lsb);
  const count = toConstant(bare);
  return count === undefined || /^(?:0+|-.*)$/.test(count) ? undefined : count;
}
