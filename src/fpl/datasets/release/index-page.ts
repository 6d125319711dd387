import { html, raw } from 'hono/html';
import { plainTime } from './formats.ts';
import { CURRENT, LATEST, type Manifest } from './manifest.ts';

export const INDEX_PAGE = 'index.html';
/** Tells our page from one of the user's own. */
export const INDEX_MARK = '<meta name="generator" content="Pitchwall">';

const STYLE = `
  :root { color-scheme: light dark; }
  body { font: 16px/1.5 system-ui, sans-serif; max-width: 64rem; margin: 2rem auto; padding: 0 1rem; }
  div { overflow-x: auto; }
  table { border-collapse: collapse; width: 100%; }
  th, td { text-align: left; vertical-align: top; padding: .5rem 1.25rem .5rem 0; border-bottom: 1px solid #8884; }
  .figure { text-align: right; font-variant-numeric: tabular-nums; }
  .figure, .line { white-space: nowrap; }`;

/** A page without scripts that links to every file. */
export function indexPage(manifest: Manifest): string {
  const { season, nextGameweek, model, dataTime, release, version, simulated } = manifest;
  const moment = nextGameweek === null ? 'after its last deadline' : `before gameweek ${nextGameweek}`;
  const credit = simulated
    ? 'The clubs, players and matches are simulated.'
    : "The game's data belongs to the Premier League, which has no part in these files. Earlier seasons come through vaastav/Fantasy-Premier-League.";
  const rows = manifest.dataSets.map(
    ({ name, description, key, rows, columns, updatedAt }) => html`
<tr>
  <td><strong>${name}</strong><br>${description}<br><small>Key: ${key.join(', ')}</small></td>
  <td class="figure">${rows.toLocaleString('en-GB')}</td>
  <td class="figure">${columns}</td>
  <td class="line">${plainTime(Date.parse(updatedAt))}</td>
  <td class="line"><a href="${LATEST}${name}.csv">CSV</a> · <a href="${LATEST}${name}.parquet">Parquet</a> ·
    <a href="${LATEST}${name}_data_dictionary.csv">Dictionary</a></td>
</tr>`,
  );
  return html`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
${raw(INDEX_MARK)}
<title>FPL data sets, ${season}</title>
<style>${raw(STYLE)}
</style>
<h1>FPL data sets</h1>
<p>${season}, ${moment}. The data is of ${plainTime(Date.parse(dataTime))} UTC, and expected points are from the
${model} model.</p>${manifest.gaps.map((gap) => html`<p><em>${gap}</em></p>`)}
<div><table>
<tr><th>Data set</th><th class="figure">Rows</th><th class="figure">Columns</th><th>Changed (UTC)</th><th>Files</th></tr>${rows}
</table></div>
<p><a href="${LATEST}data_sets.csv">data_sets.csv</a> has this list. The <a href="${CURRENT}">manifest</a> has checksums,
and paths whose files never change.</p>
<p><small>${credit} Release ${release}, by Pitchwall ${version}.</small></p>
</html>
`.toString();
}
