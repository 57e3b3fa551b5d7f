// Runs in the browser, and lists what a reader should never meet: advice for the terminal, and numbers that are cut off or unrounded.
async () => {
  const root = document.querySelector('dialog[open]') ?? document.body;
  root.querySelectorAll('details').forEach((details) => (details.open = true));

  // Charts and tables fit themselves in the frame after a change of size, and one may make room for another.
  for (let frame = 0; frame < 4; frame++) {
    await new Promise(requestAnimationFrame);
  }

  const faults = [];
  const titles = [...root.querySelectorAll('[title]')].map((element) => element.title);
  const commands = [...root.querySelectorAll('pre')].map((element) => element.innerText);
  const prose = commands.reduce((text, command) => text.replace(command, ''), [root.innerText, ...titles].join('\n'));
  for (const [found] of prose.matchAll(/.{0,60}((?<![\w-])--[a-z]|\.json\b|\/api\/v1|\d\.\d{10}).{0,40}/g)) {
    faults.push(`not for a reader: ${found}`);
  }

  function isClipped(box, element) {
    for (let outer = element; outer; outer = outer.parentElement) {
      const frame = outer.getBoundingClientRect();
      const clips = outer === document.documentElement || getComputedStyle(outer).overflowX !== 'visible';
      if (clips && (box.left < frame.left - 1 || box.right > frame.right + 1)) {
        return true;
      }
    }
    return false;
  }

  // A map is panned, a raw line scrolls, a hash may break, and a stacked table's header is there for screen readers.
  const exempt = '.map, pre, code, title, option, #account, [data-fit=stacked] thead';
  const texts = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  for (let text; (text = texts.nextNode());) {
    const isShown = !text.parentElement.closest(exempt) && text.parentElement.checkVisibility();
    for (const found of isShown ? text.data.matchAll(/(?<!\w)\d[\d,.]*(?<=\d)(?!\w)/g) : []) {
      range.setStart(text, found.index);
      range.setEnd(text, found.index + found[0].length);
      if (range.getClientRects().length > 1 || isClipped(range.getBoundingClientRect(), text.parentElement)) {
        faults.push(`cut off: ${found[0]} in ${text.parentElement.closest('table')?.innerText.slice(0, 60) ?? text.data}`);
      }
    }
  }

  for (const input of root.querySelectorAll('input:not([type=hidden], [type=file], [type=checkbox], [type=radio])')) {
    const isNumber = /^[-\d.,]+$/.test(input.value) && input.checkVisibility();
    if (isNumber && (input.scrollWidth > input.clientWidth + 1 || isClipped(input.getBoundingClientRect(), input.parentElement))) {
      faults.push(`cut off: ${input.value} in the field ${input.ariaLabel ?? input.name}`);
    }
  }

  if (document.documentElement.scrollWidth > document.documentElement.clientWidth) {
    faults.push('The page is wider than its window.');
  }
  return faults.slice(0, 6);
}
