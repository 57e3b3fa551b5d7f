// The overview of the latest report, which follows the project as uploads arrive; or of one older report, which stays.
import { announce, fill, h } from '../core/dom.js';
import { select } from '../core/forms.js';
import { currentRoute, go, linkTo } from '../core/route.js';
import { heading, problemList, waiting } from '../core/views.js';
import { firstSteps, nextSteps } from './first-steps.js';
import { mapSection } from './map.js';
import { overviewParts } from './parts.js';
import { doubts, headlines, isDoubt } from './sections.js';
import { standingOf } from './standing.js';

const POLL_MILLISECONDS = 2500;

/** What is newest in the project. These lists are short, and answer quickly whatever the size of the inventory. */
async function newest({ api, privacy }) {
  const lists = privacy.screened ? ['reports', 'runs'] : ['reports', 'runs', 'uploads'];
  const pages = await Promise.all(lists.map((list) => api.get(list, { limit: 1 })));
  const [report, run, upload] = pages.map((page) => page.items[0]);
  return {
    report: report?.latest ? report.id : undefined,
    listed: report,
    earlier: report?.id,
    refusal: run?.status === 'refused' ? run : null,
    isEstimating: upload?.status === 'accepted' && !(new Date(run?.when) >= new Date(upload.when)),
  };
}

function statusOf({ earlier, refusal, isEstimating }) {
  if (isEstimating) {
    return waiting('A new upload is being estimated. This page will update by itself.');
  }
  // A project that has only its areas so far is not at fault, and the first steps say what comes next.
  if (!refusal || (!earlier && refusal.problems.every((problem) => problem.code === 'nothing_to_estimate'))) {
    return null;
  }
  const before = earlier && h('a', { href: linkTo('overview', { report: earlier }) }, 'See the report from before, which is out of date.');
  const verdict = h('p', h('strong', 'The newest data could not be estimated.'), ' ', before);
  const review = refusal.problems.some((problem) => problem.plot) && h('p', h('a', { href: linkTo('uploads') }, 'Review the held visits'));
  return h('div.failure', verdict, problemList(refusal.problems), review);
}

function reportView({ api, project, privacy, route, session }, { report, overview }, standing, status) {
  const trace = (figure) => linkTo('trace', { report, ...figure });
  const drawMap = () => mapSection({ api, privacy }, report, overview.campaign, trace);
  const onchange = (event) => go(linkTo('overview', { report: route.report, campaign: event.target.value, part: currentRoute().part }));
  const campaigns = overview.campaigns.length > 1 && h('label', 'Campaign ', select({ onchange }, overview.campaigns, overview.campaign));
  const printable = h('a.button', { href: api.url(['reports', report, 'exports', 'report.html']), target: '_blank' }, 'Printable report');
  const downloads = h('a.button', { href: linkTo('reports', { report }) }, 'Downloads');
  const isSerious = (notice) => overview.caveats.some((caveat) => caveat.code === notice.code);
  const notices = overview.attention.filter((notice) => !isDoubt(notice)).sort((first, second) => isSerious(second) - isSerious(first));
  return [
    heading(project.name, `Campaign ${overview.campaign} · ${overview.coverage}`, campaigns, printable, downloads),
    standing,
    status,
    doubts(overview.attention.filter(isDoubt)),
    headlines(overview.headlines, trace),
    h(
      'p.note',
      'All measured pools; a gain is positive. ± is half the 95% interval. Choose any figure to trace it to its trees. ',
      h('a', { href: linkTo('help') }, 'What the terms mean'),
    ),
    nextSteps({ api, project, route, session }, report, overview),
    overviewParts(overview.sections, notices, trace, drawMap),
  ];
}

/** @param {import('../core/context.js').Context} context */
export async function overviewPage(context) {
  const { api, project, route, session } = context;
  const load = (report) => api.get(['reports', report, 'overview'], { campaign: route.campaign });
  if (route.report) {
    const notice = h('p.callout', 'This is one report, and does not update. ', h('a', { href: linkTo('overview') }, 'Show the latest.'));
    const [view, report] = await Promise.all([load(route.report), api.get(['reports', route.report, 'status'])]);
    return reportView(context, view, h('p.standing', standingOf(report, session)), notice);
  }

  const page = h('div');
  const standing = h('p.standing');
  const status = h('div');
  let shown;
  async function refresh() {
    const state = await newest(context);
    if (!shown || state.report !== shown.report) {
      const view = state.report
        ? reportView(context, await load(state.report), standing, status)
        : [heading(project.name), status, !state.earlier && firstSteps(context)];
      fill(page, view);
      if (shown) {
        announce('The figures have been updated.');
      }
    }
    if (JSON.stringify(state) !== JSON.stringify(shown)) {
      fill(standing, state.listed && standingOf(state.listed, session));
      fill(status, statusOf(state));
    }
    shown = state;
  }

  function showStale(error) {
    fill(status, h('p.failure', `These figures may be out of date. ${error.message}`));
    shown = { report: shown.report };
  }

  async function follow() {
    while (!api.signal.aborted) {
      await api
        .pause(POLL_MILLISECONDS)
        .then(() => document.hidden || refresh())
        .catch(showStale);
    }
  }

  await refresh();
  follow();
  return page;
}
