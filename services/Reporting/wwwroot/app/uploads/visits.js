// Lists of visits: those that are held, and those that a search finds.
import { h } from '../core/dom.js';
import { sentence } from '../core/format.js';
import { field, form, input, select } from '../core/forms.js';
import { linkTo } from '../core/route.js';
import { paged, section, table } from '../core/views.js';
import { errorsFirst } from './findings.js';
import { visitBadge } from './review.js';

const PAGE_LENGTH = 10;

export function visitList(api, query, whenNone, limit = PAGE_LENGTH) {
  const worst = ({ problems }) => problems.find((problem) => problem.code === query.problem) ?? errorsFirst(problems)[0];
  function link(visit) {
    const { file, line } = (!query.species && worst(visit)) || {};
    return h('a', { href: linkTo('uploads', { plot: visit.plot, campaign: visit.campaign, file, line, find: query.species }) }, visit.plot);
  }
  const columns = [
    { title: 'Plot', cell: link },
    { title: 'Campaign', cell: (visit) => visit.campaign },
    { title: 'Status', cell: visitBadge },
    { title: 'First finding', cell: (visit) => worst(visit)?.message },
  ];
  const draw = (page) => (page.total > 0 ? table('Visits', columns, page.items) : h('p', whenNone));
  return paged((offset) => api.get('visits', { ...query, offset, limit }), draw, limit);
}

export function findSection(api) {
  function find({ search, status }) {
    const filter = status === 'findings' ? { problem: 'any' } : { status: status || null };
    return visitList(api, { search: search.trim() || null, ...filter }, 'No visit matches.');
  }
  const statuses = [
    ['', 'Any'],
    ['findings', 'With a warning or an error'],
    ...['accepted', 'held', 'withdrawn'].map((status) => [status, sentence(status)]),
    ['unreached', 'Not reached'],
  ];
  const fields = [
    field('Plot, or part of its name', input('search', { required: false })),
    field('Status', select({ name: 'status' }, statuses)),
  ];
  return section('Find a visit', 'Any visit can be corrected or withdrawn. Its earlier versions are kept.', form('Find', find, fields));
}
