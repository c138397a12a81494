/** Compares mca-router with its peers: `node compare.js COMPARISON [peer…]`. */
import { measureCold, measureWarm } from './measure.js';
import { formatNumber, geometricMean, median, medianRatio, printTable } from './report.js';
import { OURS, routers } from './routers.js';
import { SHAPES } from './shapes.js';

const SIZES = ['10 rules', '100 rules', '1,000 rules', '10,000 rules'];
const MCA = ['MCA', '1,000 + MCA'];
const PARSERS = Object.keys(routers).filter((name) => name !== OURS);
const BUILDERS = PARSERS.filter((name) => !['find-my-way', 'rou3', 'hono'].includes(name));

const onShapes = (task, title) => ({
  task,
  title,
  peers: [],
  yardstick: 'path-to-regexp',
  workloads: Object.keys(SHAPES),
  hasMean: true,
});

/** `extras` are workloads that not all peers can express, so only the yardstick runs them. */
const COMPARISONS = {
  parse: {
    title: 'Parse a URL, in ns',
    peers: PARSERS,
    yardstick: 'find-my-way',
    workloads: [...SIZES, ...MCA],
    extras: ['escaped values'],
  },
  build: {
    title: 'Build a new link, in ns',
    peers: BUILDERS,
    yardstick: 'path-to-regexp',
    workloads: [...SIZES, ...MCA],
    extras: ['escaped values', 'optional parts'],
  },
  'build-again': {
    title: 'Build one of 100 links again, in ns',
    peers: BUILDERS,
    yardstick: 'path-to-regexp',
    workloads: ['1,000 rules', 'MCA'],
  },
  shapes: onShapes('build', 'Build a new link of each shape, in ns'),
  'shapes-again': onShapes('build-again', 'Build one of 100 such links again, in ns'),
  canonicalize: onShapes('canonicalize', 'Canonicalize such a link, in ns'),
  create: {
    title: 'Create the table and match once, in ms',
    peers: PARSERS,
    yardstick: 'hono',
    workloads: SIZES.slice(1),
    measure: measureCold,
    digits: 1,
  },
};

const [name, ...chosen] = process.argv.slice(2);
const { task = name, hasMean, ...comparison } = COMPARISONS[name];
const { title, yardstick, workloads, extras = [], measure = measureWarm, digits } = comparison;
// The two whose ratio counts run next to each other, so that they meet the same noise.
const names = [...new Set([OURS, yardstick, ...(chosen.length > 0 ? chosen : comparison.peers)])];

const columns = [];
for (const workload of workloads) columns.push(await measure(task, names, workload));
for (const workload of extras) columns.push(await measure(task, [OURS, yardstick], workload));

const figuresOf = (router) =>
  columns.map((samples) => (samples.has(router) ? median(samples.get(router)) : undefined));
const ratios = columns.map((samples) => medianRatio(samples.get(OURS), samples.get(yardstick)));
const withMean = (figures) => (hasMean ? [...figures, geometricMean(figures)] : figures);

printTable(
  title,
  ['router', ...workloads, ...extras, ...(hasMean ? ['geometric mean'] : [])],
  [
    ...names.map((router) => [
      router,
      ...withMean(figuresOf(router)).map((time) => (time ? formatNumber(time, digits) : '')),
    ]),
    [
      `**${OURS} ÷ ${yardstick}**`,
      ...withMean(ratios).map((ratio) => `**${formatNumber(ratio, 2)}**`),
    ],
  ],
);
