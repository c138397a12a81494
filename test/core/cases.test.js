import core from './cases/core.json' with { type: 'json' };
import features from './cases/features.json' with { type: 'json' };
import patterns from './cases/patterns.json' with { type: 'json' };
import { runCases } from './run-cases.js';

runCases([...core, ...patterns, ...features]);
