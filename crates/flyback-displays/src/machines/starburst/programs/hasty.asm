; A driver with a fault: it writes latch B again 11 states after starting
; a character, while the board still has the inner segments to draw.

again:  LHI HI(PAGE)
        LLI LO(PAGE)
        LAM
        INL
        LHM
        LLA
        INL
        LAM
        OUT 9           ; home
        INL
        LBI 0x80        ; no segments
next:   LAM
        OUT 8
        INL
        LAM
        OUT 9
        LAB
        OUT 9           ; too soon
        INL
        JFZ next
        INH
        LAH
        CPI 64
        JFZ next
        JMP again
