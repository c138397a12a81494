/** Runs one task for one router on one workload, and times a round of it for each message. */
import { deepStrictEqual, strictEqual } from 'node:assert';
import { routers } from './routers.js';
import { createWorkload } from './workloads.js';

const CHECK_MS = 1000;
const WARM_UP_MS = 200;
const ROUND_MS = 30;
const BATCH = 50;
const HOT_LINKS = 100;

const [task, routerName, workloadName] = process.argv.slice(2);
const router = await routers[routerName]();
const { rules, requests } = createWorkload(workloadName, { withIdOnly: task.startsWith('build') });

function checkMatch(answer, { url, to, target, values, params }) {
  const [name, found = {}] = router.read(answer);
  const texts = Object.fromEntries(Object.entries(found).map(([key, value]) => [key, `${value}`]));
  deepStrictEqual(
    [url, name, texts],
    router.resolvesTargets ? [url, target, params] : [url, to, values],
  );
}

/** Only requests whose answers were checked are timed: all of them, unless the router is slow. */
function keepChecked(candidates, check) {
  const end = performance.now() + CHECK_MS;
  const checked = [];
  for (const request of candidates) {
    check(request);
    if (checked.push(request) >= HOT_LINKS && performance.now() > end) break;
  }
  return checked;
}

/** Gives a function that runs through the inputs for a while, and returns nanoseconds per call. */
function createTimer(inputs, run) {
  const results = Array.from({ length: BATCH });
  let next = 0;
  function time(duration) {
    const start = performance.now();
    let calls = 0;
    for (; performance.now() - start < duration; calls += BATCH) {
      for (let i = 0; i < BATCH; i++) {
        results[i] = run(inputs[next]);
        if (++next === inputs.length) next = 0;
      }
    }
    return ((performance.now() - start) * 1e6) / calls;
  }
  time(WARM_UP_MS);
  return () => time(ROUND_MS);
}

function prepareBuild(candidates) {
  const build = router.builder(rules);
  const checked = keepChecked(candidates, (request) => strictEqual(build(request), request.url));
  // Reading a character makes the engine finish joining the string, as any real use would.
  return createTimer(checked, (request) => build(request).charCodeAt(1));
}

const tasks = {
  parse() {
    const parse = router.parser(rules);
    const checked = keepChecked(requests, (request) => checkMatch(parse(request.url), request));
    return createTimer(
      checked.map(({ url }) => url),
      parse,
    );
  },
  build: () => prepareBuild(requests),
  'build-again': () => prepareBuild(requests.slice(0, HOT_LINKS)),
  canonicalize() {
    const canonicalize = router.canonicalizer(rules, requests[0].to);
    const checked = keepChecked(requests, ({ url }) => strictEqual(canonicalize(url), url));
    return createTimer(checked, ({ url }) => canonicalize(url).charCodeAt(1));
  },
  create: () => () => {
    // The workload's own garbage is not the router's to collect.
    globalThis.gc();
    const start = performance.now();
    const answer = router.parser(rules)(requests[0].url);
    const elapsed = performance.now() - start;
    checkMatch(answer, requests[0]);
    return elapsed;
  },
};

const timeRound = tasks[task]();
process.on('message', () => process.send(timeRound()));
process.send('ready');
