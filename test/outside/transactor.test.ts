import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/model/package-files.js';
import { available, hasTool } from '../support/tools.js';
import { I2C_DECODER, simulate, transactorOf } from '../transactor/support.js';

const CHAPTER = packagePath('..', 'shared', 'background', 'attribute-grammar-chapter.txt');

test.skipIf(!available('the chapter', existsSync(CHAPTER)) || !hasTool('iverilog'))(
  "the chapter's ten sentences make an I2C write",
  () => {
    const [sentences] = /^- Sending a write transaction(?:.*\n){10}/m.exec(readFileSync(CHAPTER, 'utf8'));
    const lines = 'SDA is an input/output signal, 1 bit wide. SCL is an output signal, 1 bit wide.\n\n';
    const bench = `${I2C_DECODER} module bench; tri1 SCL, SDA; decoder decoder (SCL, SDA); bfm bfm (SDA, SCL);
      initial bfm.send_write_transaction(7'h19, 8'ha6); endmodule`;
    expect(simulate([transactorOf(lines + sentences)], bench)).toEqual(['start', 'address 19 to', 'data a6', 'stop']);
  },
);
