/** By atomic number, from 1. */
const ELEMENTS: readonly string[] = `
  H He Li Be B C N O F Ne Na Mg Al Si P S Cl Ar K Ca Sc Ti V Cr Mn Fe Co Ni Cu Zn Ga Ge As Se Br Kr Rb Sr Y Zr
  Nb Mo Tc Ru Rh Pd Ag Cd In Sn Sb Te I Xe Cs Ba La Ce Pr Nd Pm Sm Eu Gd Tb Dy Ho Er Tm Yb Lu Hf Ta W Re Os Ir
  Pt Au Hg Tl Pb Bi Po At Rn Fr Ra Ac Th Pa U Np Pu Am Cm Bk Cf Es Fm Md No Lr Rf Db Sg Bh Hs Mt Ds Rg Cn Nh Fl
  Mc Lv Ts Og`
  .trim()
  .split(/\s+/);

const NAMES = `hydrogen helium lithium beryllium boron carbon nitrogen oxygen fluorine neon sodium magnesium aluminium
  silicon phosphorus sulfur chlorine argon`.split(/\s+/);

const BY_NAME = new Map([
  ...ELEMENTS.flatMap((symbol, i) => [symbol.toLowerCase(), String(i + 1)].map((name) => [name, symbol] as const)),
  ...NAMES.map((name, i) => [name, ELEMENTS[i]] as const),
  ["aluminum", "Al"],
  ["sulphur", "S"],
  // Isotopes have the same electrons.
  ["d", "H"],
]);

/** The symbol for a symbol in any case, an atomic number, or a light element's name. */
export const findElement = (name: string): string | undefined => BY_NAME.get(name.toLowerCase());

export const atomicNumber = (element: string): number => ELEMENTS.indexOf(element) + 1;

/** The electrons of the noble gas before this element. */
export const coreElectrons = (element: string): number =>
  [86, 54, 36, 18, 10, 2].find((count) => count < atomicNumber(element)) ?? 0;
