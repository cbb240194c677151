format: 1
application: mixer.twido.yaml
tests:
  - name: a batch is filled, stirred and heated, and drained
    steps:
      - set: { STOP_OK: 1 }
      - run: 1s
      - set: { START: 1 }
      - scans: 1
      - pins: { FILL_VALVE: 1 }
      - set: { START: 0, LOW_LEVEL: 1 }
      - run: 30s
      - set: { HIGH_LEVEL: 1 }
      - scans: 1
      - pins: { FILL_VALVE: 0, STIRRER: 1, HEATER: 1 }
      - run: 40s
      - set: { HOT: 1 }
      - hold: { STIRRER: 1, HEATER: 0, DRAIN_VALVE: 0 }
        for: 49.9s
      - until: { STIRRER: 0, DRAIN_VALVE: 1 }
        within: 200ms
      - set: { HIGH_LEVEL: 0, LOW_LEVEL: 0 }
      - scans: 1
      - expect: { DRAIN_VALVE: 0, BATCHES: 1, X1: 1, X6: 0 }

  - name: a cold batch is not drained
    steps:
      - set: { STOP_OK: 1 }
      - run: 1s
      - set: { START: 1 }
      - scans: 1
      - set: { LOW_LEVEL: 1, HIGH_LEVEL: 1 }
      - hold: { HEATER: 1, DRAIN_VALVE: 0 }
        for: 1h

  - name: the stop button closes the valve at once
    steps:
      - set: { STOP_OK: 1 }
      - run: 1s
      - set: { START: 1 }
      - run: 5s
      - set: { STOP_OK: 0 }
      - scans: 1
      - expect: { FILL_VALVE: 0, X1: 1, X2: 0 }
