import { inFile, readBytes } from '../files/read-file.js';
import { MAX_TABLE_SIZE } from '../text/decode.js';
import { importRoutes } from '../zend/import.js';
import { type Command, UsageError, ZEND_FLAGS, zendOptionsOf } from './command.js';
import { toSource } from './source.js';
import { print, printJson, printWarnings } from './terminal.js';

export const importIni: Command = {
  needs: ['FILE.ini'],
  summary: 'print the routes of Zend Framework 1 as a table in TypeScript',
  flags: ZEND_FLAGS,
  async run([path], flags) {
    if (/\.(jsonc?|[cm]?[jt]s|php|xml|ya?ml)$/i.test(path!))
      throw new UsageError(`"${path}" is no INI file.`);
    const { source, warnings } = await inFile(path!, async () => {
      const imported = importRoutes(await readBytes(path!, MAX_TABLE_SIZE), zendOptionsOf(flags));
      return { source: toSource(imported.drafts, imported.warnings), warnings: imported.warnings };
    });
    printWarnings(warnings);
    if (flags.json) printJson({ source, warnings });
    else print(source);
    return true;
  },
};
