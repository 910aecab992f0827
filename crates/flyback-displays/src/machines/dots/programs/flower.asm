; A pen on two turning arms draws a flower, and an eraser follows it.
; The board cannot be written while it scans, so each batch of dots is
; worked out first, sent in one burst, and then shown for a whole scan.

SINE    EQU 2           ; the page of the sine table
WORDS   EQU 3           ; the page of the batch, and of the angles
PEN     EQU 0           ; the angles of both arms: 1 byte and 2
ERASER  EQU 3
WAITING EQU 6           ; batches until the eraser starts
BATCH   EQU 256-6*7     ; three words for each of twice seven dots
RATIO   EQU -643        ; the outer arm's step, in 256ths of the inner arm's

        TSN             ; show the random power-up for a moment
        LDI 16
admire: CAL pause
        DCD
        JFZ admire

        LBI 0           ; unfold a quarter of a sine into a page
unfold: LHI HI(quarter)
        LLB
        LCM
        LHI SINE
        LAI 64
        ADC
        CAL mirror
        LAB
        ORI 128
        LLA
        LAI 64
        SUC
        CAL mirror
        INB
        LAB
        CPI 64
        JFZ unfold

        TSF
        LBI 0
        LAI ZFI
clear:  LCI 4
four:   OUT 8
        OUT 8
        OUT 8
        OUT 8
        DCC
        JFZ four
        DCB
        JFZ clear
        TSN
        LHI WORDS
        LLI WAITING
        LMI 67

again:  LEI BATCH
erase:  LLI WAITING
        LAM
        ORA
        LLI ERASER
        CTZ turn
        LLI ERASER
        LBI ZOF
        CAL plot
        LAE
        CPI BATCH+3*7
        JFZ erase
draw:   LLI PEN
        CAL turn
        LLI PEN
        LBI ZON
        CAL plot
        LAE
        ORA
        JFZ draw

        LLI WAITING
        LAM
        SUI 1
        ACI 0
        LMA
        CAL pause

        LLI BATCH
        TSF
send:   LAM
        OUT 8
        INL
        JFZ send
        TSN
        JMP again

turn:   LBM             ; moves the arms at L on by one step
        INB
        LMB
        INL
        LAM
        ADI LO(RATIO)
        LMA
        INL
        LAM
        ACI HI(RATIO)
        LMA
        RET

plot:   LCM             ; adds the dot for the arms at L, and the word in B
        INL
        INL
        LDM
        CAL reach
        LMA
        INE
        LAC             ; a quarter turn on, a sine is a cosine
        ADI 64
        LCA
        LAD
        ADI 64
        LDA
        CAL reach
        ORI STY
        LMA
        INL
        LMB
        INE
        INE
        RET

reach:  LHI SINE        ; a coordinate, from the angles in C and D
        LLD
        LAM
        LLC
        ADM
        RRC
        RRC
        NDI 63
        LHI WORDS
        LLE
        RET

mirror: LMA
        LEA
        LAL
        XRI 127
        LLA
        LME
        RET

pause:  LBI 0           ; 4096 states
wait:   DCB
        JFZ wait
        RET

        ORG 01/000
quarter:
        DB 1, 2, 4, 5, 7, 8, 10, 11, 13, 14, 16, 17, 18, 20, 21, 23
        DB 24, 25, 27, 28, 29, 31, 32, 33, 35, 36, 37, 38, 39, 40, 42, 43
        DB 44, 45, 46, 47, 48, 49, 49, 50, 51, 52, 53, 53, 54, 55, 55, 56
        DB 57, 57, 58, 58, 59, 59, 59, 60, 60, 60, 60, 61, 61, 61, 61, 61
