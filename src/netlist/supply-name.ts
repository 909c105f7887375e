const SUPPLY = /^[ad]?(v(dd|ss|cc|ee|bb|pp|pwr|gnd|[pn][bw]|b[pn])|gnd|pwr)[a-z]{0,3}\d*(_?\d+v\d*)?$/i;

/** Whether a pin or port is named as power and ground usually are: `VDD`, `VSSA`, `VPWR`, `VNB`, `vccd1`, `gnd`. */
export function isSupplyName(name: string): boolean {
  return SUPPLY.test(name);
}
