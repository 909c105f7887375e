/** `xec power` as the worker runs it. */
import { InputError } from '../../netlist/diagnostic.js';
import { Audit, describeCrossing } from '../../power/audit.js';
import { Crossings } from '../../power/crossings.js';
import { Layout } from '../../power/layout.js';
import { Lowering } from '../../power/lowering.js';
import { PoweredDesign } from '../../power/powered-design.js';
import { prepareSummary } from '../../power/summary.js';
import { checkDesignOptions, type Design, type PowerOptions } from '../options.js';
import { JSON_VERSION, type PowerResult } from '../result.js';
import { loadLibrary, named, readFiles } from './load.js';
import { satisfierOf } from './power.js';

export async function powerJob({ design, options }: { design: Design; options: PowerOptions }): Promise<PowerResult> {
  checkDesignOptions(options);
  if (options.upf === undefined) throw new InputError('bad-option', 'a UPF file is needed');
  const library = await loadLibrary(options);
  let finish: (() => Promise<PowerResult>) | undefined;
  await readFiles(design, 'design', options, {
    library,
    flatten(top) {
      const layout = new Layout(top, named(options.upf, 'upf'), library);
      // Inserting strategies beside real cells would hide any cell that is missing.
      const inserts = !options.isolated && !layout.cells.some((cell) => layout.factsOf(cell).dataPin);
      const lowering = new Lowering(layout, { isGolden: true, inserts, undriven: options.undriven });
      const crossings = new Crossings(lowering);
      const powered = new PoweredDesign(lowering);
      const paths = crossings.paths();
      const audit = new Audit(powered, paths);
      const summarise = prepareSummary(powered);
      const netlist = powered.netlist();
      finish = async () => {
        const satisfiable = satisfierOf(netlist);
        const summary = await summarise(satisfiable);
        const findings = await audit.findings(satisfiable);
        const passed = findings.every(({ severity }) => severity !== 'error');
        return {
          version: JSON_VERSION,
          passed,
          inserted: inserts,
          ...summary,
          crossings: paths.map(describeCrossing),
          findings,
        };
      };
      return netlist;
    },
  });
  return (finish as () => Promise<PowerResult>)();
}
