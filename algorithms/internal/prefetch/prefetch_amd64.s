#include "textflag.h"

TEXT ·Each(SB), NOSPLIT, $0-40
	MOVQ base+0(FP), AX
	MOVQ size+8(FP), BX
	MOVQ indices+16(FP), SI
	MOVQ stride+24(FP), DI
	MOVQ n+32(FP), CX
	JMP  test

loop:
	MOVL       (SI), DX
	ADDQ       DI, SI
	IMULQ      BX, DX
	PREFETCHT0 (AX)(DX*1)

test:
	SUBQ $1, CX
	JGE  loop
	RET

TEXT ·Range(SB), NOSPLIT, $0-16
	MOVQ start+0(FP), AX
	MOVQ bytes+8(FP), CX

loop:
	PREFETCHT0 (AX)
	ADDQ       $64, AX
	SUBQ       $64, CX
	JGT        loop
	RET
