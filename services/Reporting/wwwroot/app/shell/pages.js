import { equationsPage } from '../equations/equations.js';
import { keysPage } from '../keys/keys.js';
import { overviewPage } from '../overview/overview.js';
import { privacyPage } from '../privacy/privacy.js';
import { auditPage } from '../reports/audit.js';
import { reportsPage } from '../reports/reports.js';
import { settingsPage } from '../settings/settings.js';
import { tabletsPage } from '../tablets/tablets.js';
import { tracePage } from '../trace/trace.js';
import { uploadsPage } from '../uploads/uploads.js';
import { helpPage } from './help.js';
import { projectsPage } from './projects.js';

/** A page with a `tab` is in the navigation of everyone who has its `right`, unless its raw data are kept from them. */
export const PAGES = {
  projects: { render: projectsPage },
  overview: { render: overviewPage, tab: 'Overview', right: 'read' },
  uploads: { render: uploadsPage, tab: 'Uploads', right: 'read', showsRawData: true },
  tablets: { render: tabletsPage, tab: 'Tablets', right: 'analyse' },
  settings: { render: settingsPage, tab: 'Settings', right: 'read', showsRawData: true },
  equations: { render: equationsPage, tab: 'Equations', right: 'read' },
  reports: { render: reportsPage, tab: 'Reports', right: 'read' },
  audit: { render: auditPage, tab: 'Audit', right: 'read' },
  keys: { render: keysPage, tab: 'Keys', right: 'administer' },
  privacy: { render: privacyPage, tab: 'Privacy', right: 'administer' },
  trace: { render: tracePage },
  help: { render: helpPage },
};
