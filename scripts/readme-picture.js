// Regenerates docs/failure.svg: the first two schematics of an example's report, side by side. Build first.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { check } from '../dist/index.js';

const EXAMPLE = 'contest-cases/power-shutoff-neq';
/** Room for a caption. */
const LEAST_WIDTH = 300;
const MARGIN = 12;
const CAPTION_HEIGHT = 30;

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const folder = mkdtempSync(join(tmpdir(), 'xec-picture-'));
const report = join(folder, 'report.html');
await check(`${EXAMPLE}/gf.v`, `${EXAMPLE}/rf.v`, { report });
const page = readFileSync(report, 'utf8');
rmSync(folder, { recursive: true });

const figures = [
  ...page.matchAll(/<figcaption>(.*?)<\/figcaption>.*?(<svg .*?width="(\d+)" height="(\d+)".*?<\/svg>)/gs),
]
  .slice(0, 2)
  .map(([, caption, svg, width, height]) => ({
    caption,
    svg,
    width: Math.max(Number(width), LEAST_WIDTH),
    height: Number(height),
  }));
const tallest = Math.max(...figures.map(({ height }) => height));
let left = MARGIN;
const panels = figures.map(({ caption, svg, width, height }) => {
  const text = caption.replace(/<span class="value[^>]*>/, 'is ').replace(/<[^>]*>/g, '');
  const panel = `<g transform="translate(${left} ${MARGIN})">
<rect width="${width}" height="${CAPTION_HEIGHT + tallest}" rx="6" fill="#fff" stroke="#dde1e6"/>
<text x="10" y="21" font-family="sans-serif" font-size="14" fill="#1f2937">${text}</text>
<g transform="translate(0 ${CAPTION_HEIGHT + (tallest - height) / 2})">${svg}</g></g>\n`;
  left += width + MARGIN;
  return panel;
});
const size = [left, tallest + CAPTION_HEIGHT + 2 * MARGIN];
writeFileSync(
  'docs/failure.svg',
  `<svg xmlns="http://www.w3.org/2000/svg" width="${size[0]}" height="${size[1]}" viewBox="0 0 ${size.join(' ')}">
<title>Schematics of one failing output in golden and in revised</title>
<rect width="100%" height="100%" rx="8" fill="#f3f4f6"/>
${panels.join('')}</svg>\n`,
);
