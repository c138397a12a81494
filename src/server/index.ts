export type { AppConfig } from '../resolve/app.js';
export { forward, notFound, redirect } from '../resolve/verdict.js';
export { middleware, type Middleware } from './middleware.js';
export { type Answer, createResponder, type Responder } from './responder.js';
