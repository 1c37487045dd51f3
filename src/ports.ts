import { basicPorts } from "@mitflow/core";
import { calibrationPort, mitExPorts, mitResPorts } from "@mitflow/mitigation";

/** A port for each kind of value that mitflow's own tasks pass around. */
export const ports = { ...basicPorts, ...mitResPorts, ...mitExPorts, calibration: calibrationPort };
