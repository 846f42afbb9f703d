#include "textflag.h"

TEXT ·Each(SB), NOSPLIT, $0-32
	MOVQ base+0(FP), AX
	MOVQ size+8(FP), BX
	MOVQ indices+16(FP), SI
	MOVQ n+24(FP), CX
	JMP  test

loop:
	MOVL       (SI), DX
	ADDQ       $4, SI
	IMULQ      BX, DX
	PREFETCHT0 (AX)(DX*1)

test:
	SUBQ $1, CX
	JGE  loop
	RET
