#include "textflag.h"

TEXT ·Each(SB), NOSPLIT, $0-40
	MOVD base+0(FP), R0
	MOVD size+8(FP), R1
	MOVD indices+16(FP), R2
	MOVD stride+24(FP), R5
	MOVD n+32(FP), R3
	B    test

loop:
	MOVWU (R2), R4
	ADD   R5, R2
	MUL   R1, R4
	ADD   R0, R4
	PRFM  (R4), PLDL1KEEP

test:
	SUBS $1, R3
	BGE  loop
	RET

TEXT ·Range(SB), NOSPLIT, $0-16
	MOVD start+0(FP), R0
	MOVD bytes+8(FP), R1

loop:
	PRFM (R0), PLDL1KEEP
	ADD  $64, R0
	SUBS $64, R1
	BGT  loop
	RET
