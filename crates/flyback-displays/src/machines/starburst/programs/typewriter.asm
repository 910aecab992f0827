; Click the screen and type. The 8008 reads the keyboard port itself, and
; looks each key up in FONT: two bytes for each of ASCII 32 to 95.

TEXT    EQU 1           ; the page that holds the keys

        LEI LO(end)     ; how many there are
again:  XRA
        OUT 9           ; home
        LDA
next:   LAD
        CPE
        JTZ cursor
        LHI TEXT
        LLD
        LAM
        CAL draw
        IND
        JMP next
cursor: LAI '_'
        CAL draw

        INP 4           ; bit 7 says that a key is ready
        SUI 128
        JTC again
        OUT 10          ; acknowledge it
        CPI 8
        JTZ rub
        LHI TEXT
        LLE
        LMA
        INE
        JFZ again
rub:    LAE
        SUI 1
        ACI 0
        LEA
        JMP again

draw:   CPI 13
        JTZ line
        SUI 32
        NDI 63
        ADA
        LLA
        LHI HI(FONT)
        LAM
        OUT 8
        INL
        LAM
        OUT 9
        RET
line:   LAI 0
        OUT 8           ; the line counter counts when A becomes 55 hex
        LAI 0x55
        OUT 8
        RET

        ORG TEXT*256
        DB "TYPE HERE", 13
end:
