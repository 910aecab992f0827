; Keeps the text on the screen by drawing it again and again.
; The word at PAGE points to pairs of bytes for the two latches.
; They begin with a home, and end at the top of memory.

again:  LHI HI(PAGE)
        LLI LO(PAGE)
        LAM
        INL
        LHM
        LLA
next:   LAM
        OUT 8           ; latch A
        INL
        LAM
        OUT 9           ; latch B, which starts the character
        INL
        JFZ next        ; 30 states pass before A changes; the board needs 22
        INH
        LAH
        CPI 64
        JFZ next
        JMP again
