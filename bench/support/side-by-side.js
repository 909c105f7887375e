import { fromVerilog, toVerilog } from './gates.js';

/** One module that holds the generated netlists, with nothing in common. @param {string[]} texts */
export function sideBySide(texts) {
  const parts = texts.map((text, index) => {
    const { inputs, outputs, gates } = fromVerilog(text);
    const own = (net) => (net.includes("'") ? net : `u${index}_${net}`);
    return {
      inputs: inputs.map(own),
      outputs: outputs.map(own),
      gates: gates.map((gate) => ({ ...gate, output: own(gate.output), inputs: gate.inputs.map(own) })),
    };
  });
  const all = (key) => parts.flatMap((part) => part[key]);
  return toVerilog({ inputs: all('inputs'), outputs: all('outputs'), gates: all('gates') });
}
