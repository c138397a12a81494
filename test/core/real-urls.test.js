import cases from './cases/real-urls.json' with { type: 'json' };
import { runCases } from './run-cases.js';

runCases(cases);
