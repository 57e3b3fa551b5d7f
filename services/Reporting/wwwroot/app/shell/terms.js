// What the Help page explains, in the order shown.
export const TERMS = {
  'From a spreadsheet to a report': {
    '1. Upload':
      'On the Uploads page, drop a table with a row for each tree. You see how it was understood, and can change that, before ' +
      'anything is stored.',
    '2. Set up': 'On the Settings page, give the areas of your strata, and check the climate, the region and the factors.',
    '3. Review': 'The Overview lists what needs attention. Correct held visits on the Uploads page, and the figures follow by themselves.',
    '4. Check the equations':
      'Published equations serve by default. On the Equations page you can add one, or fit your own to felled trees.',
    '5. Publish': 'On the Reports page, an approver reads the caveats and publishes. The report is then signed, and never changes.',
  },
  'Reading a figure': {
    '±': 'Always half the width of the 95% interval. So 37.5 ± 5.1 runs from 32.4 to 42.6.',
    '95% interval':
      'The range that would hold the true value in 19 of 20 inventories like this one. It counts only the errors that are known; ' +
      'the warnings say which are not.',
    'Rounding':
      'A figure is rounded to its interval, as in 389,000 ± 16,000, so rounded parts may not add up exactly. Downloads keep every digit.',
    'A dash': 'The value is unknown. It is not zero.',
    't C, t C/ha, t C/ha/yr':
      'Tonnes of carbon; the same per hectare; and per hectare and year. One tonne of carbon is 3.67 tonnes of CO₂.',
    'Stock': 'The carbon that the forest holds at one time.',
    'Change': 'How much the stock rises or falls in a year. A gain of carbon is positive.',
    'Growth, ingrowth, mortality, harvest':
      'The parts of the change: trees that grew, that became large enough to be measured, that died, and that were cut.',
    'Sampling error': 'The uncertainty that comes from measuring some plots and not the whole forest. More plots make it smaller.',
    'Model error':
      'The uncertainty of the equations, factors and measurements that turn a tree’s size into carbon. More plots hardly change it.',
    'p':
      'How often chance alone would give a difference at least this large, if there were none. Below 0.05 is usually taken as ' +
      'evidence of one.',
    'Trace':
      'Choose a figure with a dotted line to follow it down to its strata, plots and trees, and to the line of the file that each ' +
      'came from.',
  },
  'The inventory': {
    'Plot': 'A small piece of land on which trees are measured.',
    'Visit': 'One measurement of one plot.',
    'Campaign': 'One round of visits, usually named by its year.',
    'Stratum':
      'A part of the land with a known area, such as one type or age of forest. Its plots stand for all of it. The plural is strata.',
    'Control': 'A stratum of treeless land that planted land is compared with. It is not in the totals.',
    'Cluster': 'Plots that were laid out together. They count as one unit of the sample.',
    'Domain': 'A group that cuts across the strata, such as an owner, and has figures of its own.',
    'Post-stratified': 'The plots were laid out first, and sorted into strata afterwards.',
    'Diameter (DBH)': 'The stem’s diameter at breast height, 1.3 m above the ground.',
    'Basal area': 'The area of all stems in cross-section at breast height, in m² per hectare.',
    'Pool':
      'A place where carbon is held: trees above ground, coarse roots, standing and lying dead wood, litter, ground vegetation, ' +
      'fine roots or soil. “All measured pools” leaves out those that nobody measured.',
  },
  'Uploads and review': {
    'Rules':
      'How a file is read: which column is which, its units and its codes. You choose them when you upload it. To change them ' +
      'later, choose “Read again with other rules” beside the upload.',
    'Held': 'A visit with an error is kept, but is in no figure until it is corrected. The other visits go on.',
    'Warning': 'Something is odd, or was assumed. The rows still count.',
    'Correction': 'A change to a visit’s rows, with who made it and why. The file that was sent stays as it was.',
    'Conflict': 'Two senders gave different rows for the same visit, and a reviewer must choose.',
    'Withdrawn': 'Taken out of the figures, with a reason. It stays in the history.',
  },
  'Equations': {
    'Equation': 'A formula that gives a tree’s mass, volume or height from what was measured.',
    'Factor': 'One number that converts an amount, such as the carbon fraction, which is the share of dry mass that is carbon.',
    'Library': 'The published equations and factors that come with ForestCarbon. They serve where a project has none of its own.',
    'Fit': 'An equation made from your own felled and weighed trees.',
    'Approved': 'A project’s own equation is a draft, and changes no figure, until an approver approves it.',
    'Extrapolated': 'A tree is larger or smaller than those that its equation was made from, so its mass is less sure.',
    'Transfer error': 'How far an equation from another place may be off for a whole forest.',
  },
  'Reports': {
    'Draft': 'Every change to the data, the equations or the settings gives a new draft. It is not signed.',
    'Published': 'Signed and kept for good. Its figures never change.',
    'Superseded': 'A later published report has replaced it. It can still be read and verified.',
    'Caveat': 'Something that may make the figures wrong, partial or surer than they are. Whoever publishes must acknowledge it.',
    'Bundle': 'One file with all that a report was made from, so that a verifier can work out every figure again.',
    'Key': 'What a person, tablet or dashboard signs in with. Its role (viewer, device, analyst, approver or admin) says what it may do.',
  },
};
