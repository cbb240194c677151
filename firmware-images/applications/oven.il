(* An oven that tunes its own PID loop, and then holds its temperature. *)

(* On a cold start: tune first, then go to 150.0 degrees *)
LD    %S0
[MODE := 2]
[SETPOINT := 1500]

(* Once tuned, keep the gains: a pause in heating must not start the tuning again *)
LD    [STATE = 16#1000]
[MODE := 1]
S     TUNED

LD    ENABLE
[PID 0]

LD    TUNED
AND   ENABLE
MPS
[DEVIATION := TEMPERATURE - SETPOINT]
MPP
AND   [DEVIATION >= -15]
AND   [DEVIATION <= 15]
ST    READY
END
