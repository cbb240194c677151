format: 1
application: conveyor.twido.yaml
tests:
  - name: the third part fills a box, and the belt waits two seconds for the next
    steps:
      - set: { STOP_OK: 1, START: 1 }
      - run: 100ms
      - set: { START: 0, PHOTOCELL: 1 }
      - run: 300ms
      - set: { PHOTOCELL: 0 }
      - run: 1s
      - set: { PHOTOCELL: 1 }
      - run: 300ms
      - set: { PHOTOCELL: 0 }
      - run: 1s
      - expect: { PARTS.V: 2, BELT: 1, BOXES: 0 }
      - set: { PHOTOCELL: 1 }
      - hold: { BELT: 0, PUSHER: 1 }
        for: 1.99s
      - set: { PHOTOCELL: 0 }
      - until: { BELT: 1, PUSHER: 0 }
        within: 20ms
      - expect: { PARTS.V: 0, BOXES: 1 }

  - name: a jam stops the belt until it is cleared and reset
    steps:
      - set: { STOP_OK: 1, START: 1, PHOTOCELL: 1 }
      - hold: { BELT: 1 }
        for: 4.99s
      - until: { BELT: 0, JAM_LAMP: 1 }
        within: 20ms
      - set: { RESET: 1 }
      - hold: { BELT: 0, JAM_LAMP: 1 }
        for: 10s
      - set: { PHOTOCELL: 0 }
      - until: { BELT: 1, JAM_LAMP: 0 }
        within: 10ms
