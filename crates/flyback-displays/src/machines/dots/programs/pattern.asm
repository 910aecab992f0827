; Nested squares, which show up any fault of the DACs.
; A dot is bright if bit 1 of its distance from the edge is 0.

        TSF
        STX 0
        STY 0
        LCI 0           ; y
row:    LAC
        CAL fold
        LDA
        LBI 0           ; x
dot:    LAB
        CAL fold
        CPD
        JTC nearer
        LAD
nearer: RRC
        NDI 1
        ORI ZNI         ; bit 0 turns ZNI into ZFI
        OUT 8
        INB
        LAB
        CPI 64
        JFZ dot
        INC
        LAC
        CPI 64
        JFZ row
        TSN
        HLT

fold:   CPI 32          ; the distance to the nearer edge
        RTC
        XRI 63
        RET
