import { announce, fill, h } from '../core/dom.js';
import { field, form, input, select } from '../core/forms.js';
import { reload } from '../core/route.js';
import { section } from '../core/views.js';
import { changedAreasSection } from '../uploads/areas.js';
import { boundariesSection } from './boundaries.js';
import { StrataTable } from './strata-table.js';

// The server writes the table to a file, whose rows start on this line.
const FIRST_ROW_LINE = 3;

const NOTE =
  'A stratum is a part of the forest that its plots stand for. Its area turns tonnes per hectare into tonnes. ' +
  'A forest that is not divided is one stratum. The stocked share leaves out roads and gaps that no plot samples.';

function byRow(error, rows) {
  const placed = ({ severity, message, line }) => ({ severity, message, column: rows[line - FIRST_ROW_LINE]?.stratum });
  return Promise.reject(Object.assign(error, { problems: error.problems?.map(placed) }));
}

function columnAdder(strata, covariates) {
  const holder = h('div');
  function draw() {
    const options = strata.moreColumns(covariates);
    function onchange(event) {
      strata.addColumn(event.target.value);
      draw();
    }
    fill(holder, options.length > 0 && h('label', 'Add a column ', select({ onchange }, [['', 'Choose…'], ...options])));
  }
  draw();
  return holder;
}

export async function strataPart(context) {
  const { api, project, choices, mayEdit } = context;
  const [stored, boundaries, { method }, changes] = await Promise.all([
    api.get(['projects', project.id, 'strata']),
    api.get(['projects', project.id, 'boundaries', 'check']),
    api.get(['methods', project.id]),
    changedAreasSection(context),
  ]);
  const strata = new StrataTable(stored, choices.plots.strata, mayEdit);
  strata.showBoundaries(boundaries.strata);
  const reason = input('reason', { size: 56, maxlength: 2000 });
  const fromFile = h('div');
  let file;

  function useAreas(measured) {
    if (file) {
      strata.giveAreasBack();
      strata.showBoundaries(boundaries.strata);
      reason.value = '';
    }
    file = measured;
    fill(fromFile);
    if (file) {
      const left = strata.takeAreas(file.strata);
      const untouched = left.length > 0 && ` These are controls or have several rows, and were left as they are: ${left.join(', ')}.`;
      fill(
        fromFile,
        h('p.callout', `The areas from ${file.name} are filled in. Save the strata to keep them and the boundaries.`, untouched),
      );
      reason.value = `Measured from the boundaries in ${file.name}`;
      reason.focus();
    }
  }

  async function save(values) {
    const rows = strata.read();
    if (!strata.isChanged && !file) {
      return h('p.note', 'Nothing has changed.');
    }
    if (strata.isChanged) {
      const correction = { reason: values.reason, version: stored.version, strata: rows };
      const saved = await api.post(['projects', project.id, 'strata', 'corrections'], correction).catch((error) => byRow(error, rows));

      // If storing the boundaries fails, saving again must not send the areas twice.
      [stored.version, strata.stored] = [saved.version, rows];
    }
    await file?.store();
    announce('The strata are saved.');
    reload();
  }

  const add = h('button', { type: 'button', onclick: () => strata.addRow() }, 'Add a stratum');
  const editor = h('div.editor', strata.view, h('div.actions', add, columnAdder(strata, method.covariates ?? [])), fromFile);
  const hint = stored.strata.length > 0 ? 'Reports show a changed area with your name and this reason.' : 'A verifier will read this.';
  const why = field('Source of the areas, or reason for the change', reason, hint);
  return [
    section('Strata', NOTE, mayEdit ? form('Save the strata', save, editor, why) : strata.view),
    boundariesSection(context, boundaries, useAreas),
    changes,
  ];
}
