(* A pedestrian crossing. The road stays green until someone presses the button. *)

(* Remember the request until the pedestrians get their turn *)
LD    BUTTON
OR    WAIT_LAMP
ANDN  PHASE.3
ST    WAIT_LAMP

(* Each phase has its timer *)
LD    PHASE.0
IN    LEAST_GREEN
LD    PHASE.1
IN    AMBER_TIME
LD    PHASE.2
IN    CLEAR_TIME
LD    PHASE.3
IN    WALK_TIME
LD    PHASE.4
IN    HURRY_TIME

(* Move on when a timer is done; green also waits for a request *)
BLK   PHASE
LD    PHASE.5
R
LD    LEAST_GREEN.Q
AND   WAIT_LAMP
OR    AMBER_TIME.Q
OR    CLEAR_TIME.Q
OR    WALK_TIME.Q
OR    HURRY_TIME.Q
CU
END_BLK

(* The road *)
LD    PHASE.0
ST    GREEN
LD    PHASE.1
ST    AMBER
LDN   GREEN
ANDN  AMBER
ST    RED

(* The walk lamp flashes while time runs out *)
LD    PHASE.3
OR(   PHASE.4
AND   %S6
)
ST    WALK
END
