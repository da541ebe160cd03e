/** Laying out rows is what makes a long table slow, so only this many are on screen. */
export const PAGE_ROWS = 200;

/** Search, filters and paging. It only shows and hides what the page holds, so the page is whole without it. */
export const SCRIPT = String.raw`
document.documentElement.classList.add('js');
addEventListener('DOMContentLoaded', () => {
  const byId = (id) => document.getElementById(id);
  const all = (selector) => [...document.querySelectorAll(selector)];
  const [rows, selects, search] = [all('.rules > tbody > tr'), all('.filters select'), byId('search')];
  let texts, matches, page;

  function turnTo(wanted) {
    const pages = Math.ceil(matches.length / ${PAGE_ROWS});
    page = wanted;
    matches.forEach((row, at) => row.classList.toggle('away', Math.floor(at / ${PAGE_ROWS}) !== page));
    const place = 'Page ' + (page + 1) + ' of ' + pages;
    const found = matches.length ? matches.length + ' of ' + rows.length + ' rules.' : 'No rule matches.';
    byId('count').textContent = found + (pages > 1 ? ' ' + place + '.' : '');
    byId('page').textContent = place;
    byId('pager').hidden = pages < 2;
    byId('previous').disabled = page === 0;
    byId('next').disabled = page + 1 >= pages;
  }

  function filter() {
    const words = search.value.toLowerCase().match(/\S+/g) ?? [];
    const tags = selects.map((select) => select.value).filter(Boolean);
    if (words.length > 0) texts ??= rows.map((row) => row.textContent.toLowerCase());
    matches = rows.filter((row, at) => {
      const fits =
        words.every((word) => texts[at].includes(word)) &&
        tags.every((tag) => row.dataset.tags.split(' ').includes(tag));
      row.toggleAttribute('hidden', !fits);
      return fits;
    });
    turnTo(0);
  }

  function showOnly(words = '', tag = '') {
    search.value = words;
    for (const select of selects) select.value = [...select.options].some(({ value }) => value === tag) ? tag : '';
    filter();
  }

  function reveal(hash) {
    const target = byId(hash.slice(1));
    if (target?.matches('details')) target.open = true;
    if (rows.includes(target)) {
      if (target.hidden) showOnly();
      turnTo(Math.floor(matches.indexOf(target) / ${PAGE_ROWS}));
    }
    target?.scrollIntoView();
  }

  for (const control of [search, ...selects]) control.addEventListener('input', filter);
  byId('clear').addEventListener('click', () => showOnly());
  for (const [id, step] of [['previous', -1], ['next', 1]])
    byId(id).addEventListener('click', () => {
      turnTo(page + step);
      reveal('#rules');
    });
  byId('unfold')?.addEventListener('click', ({ target }) => {
    const open = target.textContent === 'Open all';
    for (const cluster of all('.cluster')) cluster.open = open;
    target.textContent = open ? 'Close all' : 'Open all';
  });
  addEventListener('click', ({ target }) => {
    const link = target.closest('a');
    if (link?.dataset.search || link?.dataset.filter) showOnly(link.dataset.search, link.dataset.filter);
    if (link) reveal(link.hash);
  });
  addEventListener('hashchange', () => reveal(location.hash));
  addEventListener('beforeprint', () => all('details').forEach((details) => (details.open = true)));
  filter();
  reveal(location.hash);
});
`;
