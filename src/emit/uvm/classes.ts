import { indent } from '../text.js';
import { MOST_BEATS, typeOfField, type Layout } from './layout.js';

export function itemLines({ stem, parts }: Layout): string[] {
  const each = (line: (name: string, type: string, isArray: boolean) => string): string[] =>
    parts.flatMap(({ fields, counter }) =>
      fields.map((field) => line(field.name, typeOfField(field), counter !== undefined)),
    );
  return [
    `class ${stem}_item extends uvm_sequence_item;`,
    ...indent([
      ...each((name, type, isArray) => `${type} ${name}${isArray ? '[]' : ''};`),
      '',
      ` \`uvm_object_utils_begin(${stem}_item)`,
      ...each((name, _, isArray) => `   \`uvm_field_${isArray ? 'array_' : ''}int(${name}, UVM_DEFAULT)`),
      ' `uvm_object_utils_end',
      '',
      `function new(string name = "${stem}_item");`,
      '  super.new(name);',
      'endfunction',
    ]).map((line) => line.replace(/^ ( {2,}`)/, '$1')),
    'endclass',
  ];
}

function writeLines({ kind, stem, parts }: Layout): string[] {
  const copies = parts.flatMap(({ fields, counter }) =>
    fields.flatMap(({ name }) =>
      counter
        ? [
            `item.${name} = new[tr.${counter} < ${MOST_BEATS} ? tr.${counter} : ${MOST_BEATS}];`,
            `foreach (item.${name}[beat]) item.${name}[beat] = tr.${name}[beat];`,
          ]
        : `item.${name} = tr.${name};`,
    ),
  );
  return [
    '',
    `function void write_${kind.name}(${stem}_t tr);`,
    ...indent([
      `${stem}_item item = ${stem}_item::type_id::create("${kind.name}");`,
      ...copies,
      `void'(begin_tr(item, "${kind.name}", "", "", tr.start_time));`,
      'end_tr(item, tr.finish_time);',
      `${kind.name}_ap.write(item);`,
    ]),
    'endfunction',
  ];
}

/** The half of the monitor that lives among the classes. It gives the interface a handle to itself as it is built. */
export function adapterLines(prefix: string, layouts: Layout[]): string[] {
  return [
    `class ${prefix}_adapter extends uvm_monitor;`,
    ...indent([
      ` \`uvm_component_utils(${prefix}_adapter)`,
      '',
      `virtual ${prefix}_monitor_if vif;`,
      ...layouts.map(({ kind, stem }) => `uvm_analysis_port #(${stem}_item) ${kind.name}_ap;`),
      '',
      'function new(string name, uvm_component parent);',
      ...indent([
        'super.new(name, parent);',
        ...layouts.map(({ kind }) => `${kind.name}_ap = new("${kind.name}_ap", this);`),
      ]),
      'endfunction',
      '',
      'function void build_phase(uvm_phase phase);',
      ...indent([
        'super.build_phase(phase);',
        `if (!uvm_config_db #(virtual ${prefix}_monitor_if)::get(this, "", "vif", vif))`,
        `  \`uvm_fatal("NOVIF", {"No ${prefix}_tap has a PATH that fits ", get_full_name()})`,
        'vif.adapter = this;',
      ]),
      'endfunction',
      ...layouts.flatMap(writeLines),
    ]).map((line) => line.replace(/^ {3}`/, '  `')),
    'endclass',
  ];
}
