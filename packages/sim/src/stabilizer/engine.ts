import type { Engine, Method } from "../planning/engine.ts";
import { bestBlock, exactBytes, exactEffort, samplingBytes, samplingEffort } from "./costs.ts";
import { exactProbabilities } from "./exact.ts";
import { sampleShots } from "./sample.ts";
import { surveyPart } from "./survey.ts";
import { type Tape, writeTape } from "./tape.ts";

/** Clifford gates and Pauli noise, on thousands of qubits. */
export const stabilizerEngine: Engine = (part) => {
  const survey = surveyPart(part);
  if ("reason" in survey) return survey;
  let written: Tape | undefined;
  const tape = (): Tape => {
    written ??= writeTape(part, survey);
    return written;
  };

  const sampling: Method = {
    engine: "stabilizer",
    gives: "counts",
    misreads: true,
    bytes: samplingBytes(survey),
    effort: (shots) => samplingEffort(survey, shots),
    run: (request) => sampleShots(tape(), survey, bestBlock(survey, request.shots), request),
  };
  const exact: Method = {
    engine: "stabilizer",
    gives: "probabilities",
    bytes: exactBytes(survey),
    effort: () => exactEffort(survey),
    run: ({ onProgress }) => exactProbabilities(tape(), part, onProgress),
  };
  return survey.conditional ? [sampling] : [sampling, exact];
};
