import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { count, decimalsOf, elapsed, fixed, significant, symbol } from '../../main/resources/web/core/format.js';

const FORMATS = { fixed, significant, decimals: decimalsOf, count, elapsed };
const cases = readFileSync(new URL('../resources/number-formats.txt', import.meta.url), 'utf8').split('\n');

for (const line of cases.filter((each) => /^\w/.test(each))) {
  test(line, () => {
    const [format, value, digits, expected] = line.split('|');
    const text = format === 'symbol' ? symbol({ symbol: value }) : FORMATS[format](Number(value), Number(digits));
    assert.equal(String(text), expected.replace('-', '−'));
  });
}
