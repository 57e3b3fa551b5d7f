// The buttons that carry out what a finding advises, so that the reader need not look for the right rule.
import { h } from '../core/dom.js';
import { shortName } from './columns.js';
import { conventionField } from './more-rules.js';
import { coding, tableAs, valueFor } from './rules.js';

const MOST_MARKS = 4;

/** @param {import('./rules.js').Amend} amend @returns {(problem: object) => import('../core/dom.js').Content} */
export function remediesFor(preview, mapping, vocabulary, amend) {
  const button = (label, ...changes) => h('button', { type: 'button', onclick: () => amend(...changes) }, label);
  const valuesOf = (problem) =>
    preview.causes
      .filter(({ first }) => first.code === problem.code && first.file === problem.file && first.column === problem.column)
      .flatMap((cause) => cause.values.map((value) => value.text));
  const leaveOut = ({ file }) => button(`Leave ${shortName(file)} out`, tableAs(file, null));
  const treeTables = preview.tables.filter((table) => table.kind === 'trees');

  function noDiameter(problem) {
    const marks = vocabulary.find('trees', problem.column ?? '')?.name === 'dbh_cm' ? valuesOf(problem) : [];
    const meaning = (label, word) => button(label, ...marks.map((mark) => coding('dbh_cm', mark, word)));
    const choices = [meaning('They were too small to measure', 'too_small'), meaning('Leave them out, and understate their plots', 'skip')];
    return marks.length > 0 && choices;
  }

  function repeatedTags({ file }) {
    const byRow = valueFor(treeTables.length > 1 ? file : null, 'trees', vocabulary.find('trees', 'stem'), 'stem', 'by_row');
    const note = 'If trees are numbered within subplots, read the subplot’s column as “Tree tag” too.';
    return [button('A repeated tag is another stem of the same tree', byRow), h('p.note', note)];
  }

  const remedies = {
    overlapping_tables: (problem) => [
      button('They are other trees of the same plots', ...treeTables.map((table) => tableAs(table.file, 'trees'))),
      leaveOut(problem),
    ],
    table_ignored: leaveOut,
    ambiguous_number: () => conventionField('decimal_mark', mapping, amend),
    ambiguous_date: () => conventionField('date_order', mapping, amend),
    unknown_encoding: () => conventionField('encoding', mapping, amend),
    encoding_assumed: () => conventionField('encoding', mapping, amend),
    missing_value: noDiameter,
    duplicate_tree: repeatedTags,
    // For this column alone: an A among the heights must not blank plot A.
    not_a_number: (problem) =>
      valuesOf(problem)
        .slice(0, MOST_MARKS)
        .map((mark) => button(`“${mark}” means no value`, coding(problem.column, mark, ''))),
  };
  return (problem) => Object.hasOwn(remedies, problem.code) && remedies[problem.code](problem);
}
