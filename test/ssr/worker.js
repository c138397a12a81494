/* global SHELL */
import { createHandler } from 'mca-router/ssr';
import config from './app.js';

export default { fetch: createHandler(config, { shell: SHELL, onError() {} }) };
