import { checkTable, checkUrls, type Fate, type Finding } from '../check/index.js';
import { readUrls } from '../files/read-urls.js';
import { type Command, openTable, TABLE_FLAGS } from './command.js';
import {
  count,
  paint,
  print,
  printJson,
  printRows,
  printWarnings,
  showProgress,
} from './terminal.js';

export const check: Command = {
  needs: ['FILE'],
  summary: 'find the faults of a table, and which old URLs stay, move or break',
  flags: ['urls', ...TABLE_FLAGS],
  async run([path], flags) {
    const { rules, options } = await openTable(path!, flags);
    const lists = await Promise.all(flags.urls?.map(readUrls) ?? []);
    printWarnings(lists.flatMap(({ warnings }) => warnings));

    const findings = await checkTable(rules, options);
    const fates = await checkUrls(
      rules,
      lists.flatMap(({ urls }) => urls),
      {
        ...options,
        onProgress: (done, total) =>
          showProgress(`Checked ${done.toLocaleString('en')} of ${count(total, 'URL')}`),
      },
    );
    showProgress('');

    if (flags.json) printJson({ findings, urls: flags.urls && fates });
    else {
      printFindings(findings);
      if (flags.urls) printFates(fates);
    }
    return (
      !findings.some(({ severity }) => severity === 'error') &&
      !fates.some(({ status }) => status === 'break')
    );
  },
};

function printFindings(findings: Finding[]): void {
  for (const { severity, rule, message, example } of findings) {
    printRows([
      [
        paint(severity === 'error' ? 'red' : 'yellow', severity.padEnd('warning'.length)),
        paint('bold', rule),
      ],
      ['', message],
      ['', paint('dim', `Example: ${example}`)],
    ]);
    print();
  }
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const summary = `${count(errors, 'error')} and ${count(findings.length - errors, 'warning')}`;
  print(`${findings.length > 0 ? summary : 'No faults'} in the table.`);
}

/** Those that break come last, where they stay in sight. Those that stay are only counted. */
function printFates(fates: Fate[]): void {
  const moves = fates.filter((fate) => fate.status === 'move');
  const breaks = fates.filter((fate) => fate.status === 'break');
  const stays = fates.length - moves.length - breaks.length;
  if (stays < fates.length) {
    print();
    printRows([
      ...moves.map(({ url, to }) => [paint('yellow', 'move'), url, `→ ${to}`]),
      ...breaks.map(({ url }) => [paint('red', 'break'), url]),
    ]);
    print();
  }
  const [stay, move, broken] = [stays, moves.length, breaks.length].map((number) =>
    number.toLocaleString('en'),
  );
  print(`${count(fates.length, 'URL')}: ${stay} stay, ${move} move, ${broken} break.`);
}
