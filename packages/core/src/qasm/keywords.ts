/** Words of OpenQASM 2, which no version lets a file declare. */
export const CORE_KEYWORDS = /^(?:OPENQASM|include|qreg|creg|gate|opaque|measure|reset|barrier|if)$/;

/** Words that OpenQASM 3 adds and that the reader understands. An OpenQASM 2 file may use them as names. */
export const NEWER_KEYWORDS =
  /^(?:qubit|bit|input|output|const|int|uint|float|angle|bool|let|for|in|else|switch|case|default|box|pragma|inv|pow|ctrl|negctrl)$/;

const TIMING = "circuits have no timing, so remove it, or write id gates for the noise of a wait";
const PULSES = "circuits hold gates and not pulses, so remove it";
const JUMPS = "loops are unrolled, so give the loop a constant range that it runs to the end";
const DATA = "the only classical data are bits, constants and inputs, so remove it";

/** Words of OpenQASM 3 for what a circuit cannot hold, each with its remedy. */
export const REFUSED_KEYWORDS: ReadonlyMap<string, string> = new Map([
  ["while", 'write a "for" loop over a constant range, with an "if" inside it'],
  ["break", JUMPS],
  ["continue", JUMPS],
  ["end", 'put the rest of the program under an "if"'],
  ["def", 'write a "gate", or write the statements where they are used'],
  ["return", 'write a "gate", or write the statements where they are used'],
  ["extern", "work out the value beforehand and pass it as an input"],
  ["delay", TIMING],
  ["duration", TIMING],
  ["stretch", TIMING],
  ["nop", TIMING],
  ["cal", PULSES],
  ["defcal", PULSES],
  ["defcalgrammar", PULSES],
  ["array", DATA],
  ["complex", DATA],
]);
