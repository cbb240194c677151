(* A conveyor that counts parts into boxes, and stops if a part blocks the photocell. *)

(* Seal-in; the stop button is closed at rest *)
LD    START
OR    RUNNING
AND   STOP_OK
ANDN  JAM_LAMP
ST    RUNNING

(* Count parts until the box is full *)
BLK   PARTS
LD    BOX_CHANGE.Q
R
LD    PHOTOCELL
CU
OUT_BLK
LD    D
ST    BOX_FULL
END_BLK

(* Push the full box away, then start counting again *)
LD    BOX_FULL
ST    PUSHER
IN    BOX_CHANGE
LDR   BOX_FULL
[INC BOXES]

LD    RUNNING
ANDN  BOX_FULL
ST    BELT

(* A part that stays in the beam while the belt moves is a jam *)
LD    BELT
AND   PHOTOCELL
IN    JAM_TIME
LD    JAM_TIME.Q
S     JAM_LAMP
LD    RESET
ANDN  PHOTOCELL
R     JAM_LAMP
END
