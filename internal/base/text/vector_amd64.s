//go:build !purego

#include "textflag.h"

DATA bits<>+0(SB)/8, $0x8040201008040201
DATA bits<>+8(SB)/4, $0x80808080
DATA bits<>+12(SB)/4, $0x0f0f0f0f
DATA bits<>+16(SB)/4, $0x20202020
GLOBL bits<>(SB), RODATA|NOPTR, $20

// CLASSIFY sets a bit in AX for each member among the bytes of Y0, and one in BX for each space.
// VPSHUFB gives 0 for a byte with the highest bit, so each half of the rows answers for its own bytes.
#define CLASSIFY \
	VPSHUFB   Y0, Y8, Y1  \
	VPXOR     Y0, Y11, Y2 \
	VPSHUFB   Y2, Y9, Y2  \
	VPOR      Y1, Y2, Y1  \
	VPSRLW    $4, Y0, Y2  \
	VPAND     Y2, Y12, Y2 \
	VPSHUFB   Y2, Y10, Y2 \
	VPAND     Y1, Y2, Y1  \
	VPCMPEQB  Y1, Y2, Y1  \
	VPMOVMSKB Y1, AX      \
	VPCMPEQB  Y0, Y13, Y1 \
	VPMOVMSKB Y1, BX

// HITS adds to AX the spaces that follow a space, if they are wanted.
#define HITS \
	LEAL (BX)(BX*1), R9 \
	ANDL R8, BX         \
	ANDL R9, BX         \
	ORL  BX, AX

// JOIN puts the bits for the last bytes of a short text, which overlap the first, in their places.
#define JOIN(mask, half, widen) \
	MOVL  mask, R9   \
	SHRL  $half, R9  \
	widen R9, R9     \
	SHLL  CX, R9     \
	widen mask, mask \
	ORL   R9, mask

// func searchVectors(rows *[32]uint8, s string, doubleSpaces uint32) int
TEXT ·searchVectors(SB), NOSPLIT, $0-40
	MOVQ           rows+0(FP), AX
	MOVQ           s_base+8(FP), SI
	MOVQ           s_len+16(FP), DX
	MOVL           doubleSpaces+24(FP), R8
	VBROADCASTI128 (AX), Y8
	VBROADCASTI128 16(AX), Y9
	VPBROADCASTQ   bits<>+0(SB), Y10
	VPBROADCASTD   bits<>+8(SB), Y11
	VPBROADCASTD   bits<>+12(SB), Y12
	VPBROADCASTD   bits<>+16(SB), Y13
	XORQ           DI, DI
	MOVQ           DX, CX
	SUBQ           $32, CX
	JLT            under32

	// Steps of 31 leave no pair of spaces astride two blocks. The last block, at CX, overlaps more.
block:
	CMPQ    DI, CX
	CMOVQGT CX, DI
	VMOVDQU (SI)(DI*1), Y0
	CLASSIFY
	HITS
	JNZ     found
	CMPQ    DI, CX
	LEAQ    31(DI), DI
	JLT     block

none:
	VZEROUPPER
	MOVQ DX, ret+32(FP)
	RET

under32:
	ADDQ        $16, CX
	JLT         under16
	VMOVDQU     (SI), X0
	VINSERTI128 $1, (SI)(CX*1), Y0, Y0
	CLASSIFY
	JOIN(AX, 16, MOVWLZX)
	JOIN(BX, 16, MOVWLZX)
	JMP         short

under16:
	ADDQ    $8, CX
	VMOVQ   (SI), X0
	VPINSRQ $1, (SI)(CX*1), X0, X0
	CLASSIFY
	JOIN(AX, 8, MOVBLZX)
	JOIN(BX, 8, MOVBLZX)

short:
	HITS
	JZ none

found:
	VZEROUPPER
	BSFL AX, AX
	ADDQ DI, AX
	MOVQ AX, ret+32(FP)
	RET

// func searchPair(b []byte, first, last byte, gap int) int
TEXT ·searchPair(SB), NOSPLIT, $0-48
	MOVQ         b_base+0(FP), SI
	MOVQ         b_len+8(FP), CX
	MOVBLZX      first+24(FP), AX
	MOVBLZX      last+25(FP), BX
	MOVQ         gap+32(FP), DX
	VMOVD        AX, X8
	VMOVD        BX, X9
	VPBROADCASTB X8, Y8
	VPBROADCASTB X9, Y9
	SUBQ         DX, CX
	SUBQ         $32, CX
	ADDQ         SI, DX
	MOVQ         $-32, DI

block:
	ADDQ      $32, DI
	CMPQ      DI, CX
	JGT       done
	VPCMPEQB  (SI)(DI*1), Y8, Y0
	VPCMPEQB  (DX)(DI*1), Y9, Y1
	VPAND     Y0, Y1, Y0
	VPMOVMSKB Y0, AX
	TESTL     AX, AX
	JZ        block
	BSFL      AX, AX
	ADDQ      AX, DI

done:
	VZEROUPPER
	MOVQ DI, ret+40(FP)
	RET
