/** The results as one HTML page, with plots. It has no script. */
import { htmlPage, markup, type Markup } from '../report/markup.js';
import { costPlots, timePlot } from './plots.js';
import type { BenchResults } from './results.js';
import { measurementTable, notesOn, summaryTable, type Table } from './tables.js';

export function benchPage(results: BenchResults): string {
  const { date, machine } = results;
  const body = markup`<main>
<h1>Benchmark results</h1>
<p class="quiet">${date.slice(0, 10)} · ${machine.processor}, ${machine.cores} cores · ${machine.system} · Node ${machine.node}</p>
${section('Geometric means', summaryTable(results))}
<h2>Plots</h2>
<div class="plots">${[timePlot(results), ...costPlots(results)]}</div>
${section('Each program', measurementTable(results))}
<h2>Notes</h2>
<ul>${notesOn(results).map((note) => markup`<li>${note}</li>`)}</ul>
</main>`;
  return htmlPage('Benchmark results', ['bench'], body);
}

function section(title: string, { rows: [heading, ...rows], textColumns }: Table): Markup[] {
  if (rows.length === 0) return [];
  const look = (cell: string, column: number): string =>
    column < textColumns ? 'text' : cell.startsWith('~') ? 'quiet' : '';
  const titles = heading.map(
    (cell, i) => markup`<th scope="col" class="${look(cell, i)}">${cell}</th>`,
  );
  const lines = rows.map((row) => {
    const cells = row.map((cell, i) => markup`<td class="${look(cell, i)}">${cell}</td>`);
    return markup`<tr class="${row[0] === '' ? 'continued' : ''}">${cells}</tr>`;
  });
  return [
    markup`<h2>${title}</h2>`,
    markup`<div class="sheet" tabindex="0"><table><thead><tr>${titles}</tr></thead><tbody>${lines}</tbody></table></div>`,
  ];
}
