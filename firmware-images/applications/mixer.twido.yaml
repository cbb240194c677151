format: 1
name: Mixer
model: TWDLCAA24DRF
program: mixer.il
scan: { period: 10ms }
symbols:
  START: I0.0
  STOP_OK: I0.1
  LOW_LEVEL: I0.2
  HIGH_LEVEL: I0.3
  HOT: I0.4
  FILL_VALVE: Q0.0
  STIRRER: Q0.1
  HEATER: Q0.2
  DRAIN_VALVE: Q0.3
  STIR_TIME: TM0
  BATCHES: MW0
objects:
  STIR_TIME: { type: TON, base: 1s, preset: 90 }
