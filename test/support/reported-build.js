/** A small project, built, with what the build has said. */
import { join } from 'node:path';
import { createLogger } from 'vite';
import { createSite } from './site.js';

/** A logger for Vite that prints nothing, and keeps its `lines` and `warnings`. */
export function recordingLogger() {
  const [lines, warnings] = [[], []];
  const warn = (line) => void warnings.push(line);
  const warnOnce = (line) => void (warnings.includes(line) || warn(line));
  const info = (line) => void lines.push(line);
  return { ...createLogger('silent'), info, warn, warnOnce, lines, warnings };
}

/** As `createSite`, with more of Vite's configuration at the end. */
export async function buildSite(app, options, files, config) {
  const site = createSite(app, options, files);
  const customLogger = recordingLogger();
  await site.build({ customLogger, ...config });
  const { lines, warnings } = customLogger;
  return { ...site, dist: join(site.root, 'dist'), lines, warnings };
}
