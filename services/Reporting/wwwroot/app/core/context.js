// The types that the shell and the pages share. Nothing here runs.

/** @typedef {{ signed_in: boolean, name?: string, role?: string, rights: string[], projects: string[], oidc: boolean }} Session */

/**
 * @typedef {object} Context what a page is drawn from
 * @property {import('./api.js').Api} api
 * @property {{ id: string, name: string }} project
 * @property {{ positions: string, grid_degrees?: number, open_columns: string[], screened: boolean }} privacy
 * @property {Record<string, string>} route
 * @property {Session} session
 */

export {};
