/** Times routers in interleaved rounds, each in a process of its own, one process at a time. */
import { fork } from 'node:child_process';

const ROUNDS = 15;
const COLD_ROUNDS = 7;

async function startWorker(...args) {
  const child = fork(new URL('worker.js', import.meta.url), args, {
    execArgv: ['--expose-gc'],
    env: { ...process.env, NODE_ENV: 'production' },
  });
  const answer = () =>
    new Promise((resolve, reject) => {
      child.removeAllListeners('exit').once('message', resolve);
      child.once('exit', (status) => reject(new Error(`${args.join(', ')}: exit ${status}`)));
    });
  await answer();
  return {
    timeRound() {
      child.send('go');
      return answer();
    },
    stop: () => child.disconnect(),
  };
}

export async function interleave(rounds, names, sample) {
  const samples = new Map(names.map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const name of names) samples.get(name).push(await sample(name));
  }
  return samples;
}

/** Samples by router, from processes that have warmed up. */
export async function measureWarm(task, names, workload) {
  const workers = new Map();
  for (const name of names) workers.set(name, await startWorker(task, name, workload));
  const samples = await interleave(ROUNDS, names, (name) => workers.get(name).timeRound());
  for (const worker of workers.values()) worker.stop();
  return samples;
}

/** Samples by router, each from a new process, as on a page that has just loaded. */
export function measureCold(task, names, workload) {
  return interleave(COLD_ROUNDS, names, async (name) => {
    const worker = await startWorker(task, name, workload);
    return worker.timeRound().finally(worker.stop);
  });
}
