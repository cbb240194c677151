(* A batch mixer in Grafcet: fill, then stir and heat together, then drain. *)

(* Pre-processing. The stop button is closed at rest; opening it puts the chart back to waiting. *)
LDN   STOP_OK
S     %S21

(* Wait *)
=*= 1
LDR   START
ANDN  LOW_LEVEL
# 2

(* Fill *)
-*- 2
LD    HIGH_LEVEL
# 3
# 4

(* Stir *)
-*- 3
LD    STIR_TIME.Q
# 5

(* Heat *)
-*- 4
LD    HOT
# 6

(* Stirred: wait for the heating *)
-*- 5
LD    %X6
#D 6
# 7

(* Hot: wait for the stirring *)
-*- 6

(* Drain *)
-*- 7
LDN   LOW_LEVEL
[INC BATCHES]
# 1

=*= POST
LD    %X2
ST    FILL_VALVE
LD    %X3
ST    STIRRER
IN    STIR_TIME
LD    %X4
AND   LOW_LEVEL
ST    HEATER
LD    %X7
ST    DRAIN_VALVE
END
