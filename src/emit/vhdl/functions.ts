/** What Verilog has and VHDL's standard packages lack, by name. An X gives an X, and never stops the simulation. */
const FUNCTIONS: Readonly<Record<string, [signature: string, variables: string, ...body: string[]]>> = {
  sv_bits: ['(b : std_ulogic) return unsigned', '', 'return (0 downto 0 => b);'],
  sv_low: ['(v : unsigned) return std_ulogic', '', "return v(v'right);"],
  sv_same: [
    '(a, b : unsigned) return std_ulogic',
    '',
    "if to_x01z(std_logic_vector(a)) = to_x01z(std_logic_vector(b)) then return '1'; else return '0'; end if;",
  ],
  sv_equal: ['(a, b : unsigned) return std_ulogic', '', 'return and (a xnor b);'],
  sv_high: ['(b : std_ulogic) return std_ulogic', '', "if to_x01(b) = '1' then return '1'; else return '0'; end if;"],
  sv_matches: [
    '(a, b : unsigned) return std_ulogic',
    "constant x : unsigned(a'length - 1 downto 0) := a; constant y : unsigned(x'range) := b; variable r : std_ulogic := '1';",
    "for i in x'range loop if not is_x(y(i)) then r := r and (x(i) xnor y(i)); end if; end loop;",
    'return r;',
  ],
  sv_pick: [
    '(c : std_ulogic; a, b : unsigned) return unsigned',
    "variable x : unsigned(a'length - 1 downto 0) := a; constant y : unsigned(x'range) := b;",
    "if to_x01(c) = '1' then return x; elsif to_x01(c) = '0' then return y; end if;",
    "for i in x'range loop if (x(i) xor y(i)) /= '0' then x(i) := 'X'; end if; end loop;",
    'return x;',
  ],
  sv_number: [
    '(v : unsigned; is_signed : boolean) return integer',
    "constant x : unsigned(v'length + 31 downto 0) := resize(v, v'length + 32);",
    "if is_signed and to_x01(v(v'left)) = '1' then return -1 - sv_number(not v, false); end if;",
    "if (or x(x'left downto 24)) = '1' then return 2 ** 24; else return to_integer(x(23 downto 0)); end if;",
  ],
  sv_select: [
    '(v, index : unsigned; is_signed : boolean; below, count : integer) return unsigned',
    "constant x : unsigned(v'length - 1 downto 0) := v; variable r : unsigned(count - 1 downto 0) := (others => 'X'); variable at : integer;",
    'if is_x(index) then return r; end if;',
    'at := sv_number(index, is_signed) - below;',
    "for i in r'range loop if at + i >= 0 and at + i < x'length then r(i) := x(at + i); end if; end loop;",
    'return r;',
  ],
  sv_shift: [
    '(v, amount : unsigned; leftward, arithmetic : boolean) return unsigned',
    '',
    "if is_x(amount) then return (v'range => 'X'); end if;",
    'if leftward then return shift_left(v, sv_number(amount, false)); end if;',
    'if arithmetic then return unsigned(shift_right(signed(v), sv_number(amount, false))); end if;',
    'return shift_right(v, sv_number(amount, false));',
  ],
  sv_divide: [
    '(a, b : unsigned; remainder, is_signed : boolean) return unsigned',
    '',
    "if is_x(a) or is_x(b) or (or b) = '0' then return (a'range => 'X'); end if;",
    'if is_signed and remainder then return unsigned(signed(a) rem signed(b)); end if;',
    'if is_signed then return unsigned(signed(a) / signed(b)); end if;',
    'if remainder then return a rem b; else return a / b; end if;',
  ],
  sv_power: [
    '(base, exponent : unsigned) return unsigned',
    "variable r : unsigned(base'length - 1 downto 0) := (0 => '1', others => '0');",
    "if is_x(base) or is_x(exponent) then return (r'range => 'X'); end if;",
    "for i in exponent'range loop r := resize(r * r, r'length); if to_x01(exponent(i)) = '1' then r := resize(r * base, r'length); end if; end loop;",
    'return r;',
  ],
  sv_repeat: [
    '(v : unsigned; count : integer) return unsigned',
    "variable r : unsigned(count * v'length - 1 downto 0);",
    "for i in 0 to count - 1 loop r((i + 1) * v'length - 1 downto i * v'length) := v; end loop;",
    'return r;',
  ],
  sv_count: [
    '(v, levels : unsigned) return unsigned',
    'variable n : natural := 0;',
    "for i in v'range loop for k in levels'range loop if to_x01z(v(i)) = to_x01z(levels(k)) then n := n + 1; exit; end if; end loop; end loop;",
    'return to_unsigned(n, 32);',
  ],
  sv_known: [
    '(v : unsigned) return unsigned',
    "variable r : unsigned(v'range) := (others => '0');",
    "for i in v'range loop if to_x01(v(i)) = '1' then r(i) := '1'; end if; end loop;",
    'return r;',
  ],
  sv_choose: ['(c : boolean; a, b : integer) return integer', '', 'if c then return a; else return b; end if;'],
  sv_log2: [
    '(n : integer) return integer',
    '',
    'if n <= 1 then return 0; else return 1 + sv_log2((n + 1) / 2); end if;',
  ],
};

/** A package of the functions that `code` calls; nothing if it calls none. */
export function functionPackage(name: string, code: string, context: string[]): string[] {
  const used = new Set(code.match(/\bsv_\w+/g));
  for (const each of used) for (const inner of FUNCTIONS[each]?.join().match(/\bsv_\w+/g) ?? []) used.add(inner);
  const chosen = Object.entries(FUNCTIONS).filter(([own]) => used.has(own));
  if (chosen.length === 0) return [];
  return [
    ...context,
    `package ${name} is`,
    ...chosen.map(([own, [signature]]) => `  function ${own}${signature};`),
    'end package;',
    '',
    `package body ${name} is`,
    ...chosen.flatMap(([own, [signature, variables, ...body]]) => [
      `  function ${own}${signature} is`,
      ...variables
        .split(/(?<=;) /)
        .filter(Boolean)
        .map((line) => `    ${line}`),
      '  begin',
      ...body.map((line) => `    ${line}`),
      '  end function;',
    ]),
    'end package body;',
    '',
  ];
}
