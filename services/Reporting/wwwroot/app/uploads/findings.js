// Errors and warnings, each kind once, with the way to its rows.
import { h } from '../core/dom.js';
import { count, number, sentence } from '../core/format.js';
import { linkTo } from '../core/route.js';
import { badge, table } from '../core/views.js';
import { shortName } from './columns.js';

// It is the same advice for each sheet.
const UNREAD_SHEET = 'sheet_in_bundles';

export const visitName = ({ plot, campaign }) => `Plot ${plot}${campaign ? `, ${campaign}` : ''}`;

export const lineOf = ({ file, line }) => [file && shortName(file), line && `line ${line}`].filter(Boolean).join(', ');

export const severityBadge = ({ severity }) => badge(sentence(severity), severity === 'error' ? 'bad' : 'warn');

export const errorsFirst = (problems) => problems.toSorted((first, second) => first.severity.localeCompare(second.severity));

const visitLink = (problem) => {
  const { plot, campaign, file, line } = problem;
  return h('a', { href: linkTo('uploads', { plot, campaign, file, line }) }, visitName(problem));
};

function rowsOf(group, cited, isStored) {
  const cellsOf = (problem) => cited?.rows.find((row) => row.line === problem.line)?.cells;
  const hasCells = group.some(cellsOf);
  const visit = (problem) => problem.plot && (isStored ? visitLink(problem) : visitName(problem));
  const columns = [
    { title: 'Line', cell: (problem) => (problem.line ? number(problem.line, 0) : '–') },
    group.some((problem) => problem.plot) && (isStored || !hasCells) && { title: 'Visit', cell: visit },
    ...(hasCells ? cited.headers.map((title, index) => title && { title, cell: (problem) => cellsOf(problem)?.[index] }) : []),
    group.some((problem) => problem.message !== group[0].message) && { title: 'Finding', cell: (problem) => h('p', problem.message) },
  ];
  return table(
    `Rows of: ${group[0].message}`,
    columns.map((column) => column || false),
    group,
  );
}

/**
 * @param {{ problems: object[], problem_counts: Record<string, number>, rows?: object[] }} found
 * @param {{ isStored?: boolean, remedy?: (problem: object) => import('../core/dom.js').Content }} how
 */
export function findingList({ problems, problem_counts: counts, rows = [] }, { isStored = false, remedy = () => false }) {
  const citedIn = (problem) => rows.find((each) => each.file === problem.file);
  const hasRows = (problem) => problem.plot || citedIn(problem)?.rows.some((row) => row.line === problem.line);
  function keyOf(problem) {
    const { severity, code, file, column, message } = problem;
    return JSON.stringify(code === UNREAD_SHEET ? [code] : [severity, code, file, column, hasRows(problem) ? '' : message]);
  }
  function item([key, group]) {
    const [first] = group;
    const listed = problems.filter((problem) => problem.code === first.code).length;
    const unlisted = (counts[first.code] ?? listed) - listed;
    const likes = first.code === UNREAD_SHEET ? group.slice(1).map(lineOf).join(', ') : `${number(group.length - 1, 0)} more like it`;
    const others = group.length > 1 && `, and ${first.code === UNREAD_SHEET ? 'so too ' : ''}${likes}`;
    const place = [
      lineOf(first) || (first.plot && visitName(first)),
      others,
      unlisted > 0 && `. ${number(unlisted, 0)} more are not listed.`,
    ];
    const summary = h('summary', group.length === 1 ? 'Show the row' : `Show the ${count(group.length, 'row')}`);
    const rowList = () => h('details', { 'data-key': key }, summary, rowsOf(group, citedIn(first), isStored));
    const details = hasRows(first) && (isStored && first.plot && group.length === 1 ? h('p', visitLink(first)) : rowList());
    return h('li', severityBadge(first), h('div', h('p', first.message), h('p.note', place), details, h('div.actions', remedy(first))));
  }
  return problems.length > 0 && h('ul.findings', [...Map.groupBy(errorsFirst(problems), keyOf)].map(item));
}
