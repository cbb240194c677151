// A program ready to be drawn live, as plain data that can pass from a worker to a page.

import type { Legend } from "./captions.js";
import type { Rung } from "./rung.js";

export interface OperandEntry {
  address: string;
  symbol?: string;
  parameters?: string[];
  readings?: string[];
  /** For a bit: the most that a person may do to it. What can be forced can also be set. */
  bit?: "read" | "set" | "force";
}

export interface ChartStep {
  number: number;
  initial: boolean;
  /** The first comment above it. */
  title: string;
}

/** Several steps before it converge, and several after it begin together. */
export interface Transition {
  from: number[];
  to: number[];
  condition: string;
}

export interface Chart {
  steps: ChartStep[];
  transitions: Transition[];
}

export interface Diagram {
  rungs: Rung[];
  /** Each operand as it was typed, with its meaning. */
  operands: [string, OperandEntry][];
  chart: Chart;
}

export const hasChart = (diagram?: Diagram): boolean => !!diagram?.chart.steps.length;

export const stepBit = (step: number): string => `%X${step}`;

export interface LiveLegend extends Legend {
  describe(operand: string): OperandEntry;
}

export function legendOfDiagram({ operands }: Diagram): LiveLegend {
  const entries = new Map(operands);
  return {
    describe: (operand) => entries.get(operand) ?? { address: operand },
    parameters: (operand) => entries.get(operand)?.parameters ?? [],
    readings: (operand) => entries.get(operand)?.readings ?? [],
  };
}
