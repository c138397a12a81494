export type * from './definitions.js';
export { RouteError, type RouteErrorCode, type RouteErrorDetails } from './error.js';
export { regexRule, type RegexRuleOptions } from './regex-rule.js';
export { resource, type ResourceAction, type ResourceOptions } from './resource.js';
export { section, type SectionOptions } from './section.js';
export { createTable, type Table } from './table.js';
