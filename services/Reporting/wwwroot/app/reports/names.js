import { sentence, shortHash } from '../core/format.js';
import { badge } from '../core/views.js';

const TONES = { draft: 'plain', published: 'good', superseded: 'warn' };

export const nameOf = (report) => report.publication?.label ?? `${report.publication ? 'Report' : 'Draft'} ${shortHash(report.id)}`;

export const statusOf = (report) => badge(sentence(report.status), TONES[report.status]);
