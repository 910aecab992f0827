; Draws an octagonal spiral in the eight directions of the article's Fig. 10.

        TSF
        LAI ZFI
        LBI 0
clear:  CAL four
        CAL four
        CAL four
        CAL four
        DCB
        JFZ clear

        STX 17
        STY 1
        LCI STY+1       ; the word that selects the present row
        LDI 26*4        ; four times the length of a side
        LHI HI(turns)
lap:    LLI LO(turns)
side:   LAD
        RRC
        RRC
        NDI 63
        JTZ done
        LBA
        LEM
        LAL
        RAR
        JFC step
        LAB             ; a diagonal has three quarters as many dots
        RRC
        RRC
        NDI 63
        XRI 255
        ADB
        ADI 1
        LBA
step:   CAL move
        DCB
        JFZ step
        DCD
        DCD
        INL
        LAL
        CPI LO(turns)+8
        JFZ side
        JMP lap
done:   TSN
        HLT

move:   LAE             ; bits of E: 1 right, 2 left, 4 down, 8 up
        NDI 1
        ADA
        ADI ZON         ; two more is ZNI
        OUT 8
        LAE
        NDI 2
        JTZ down
        DCX
down:   LAE
        NDI 4
        JTZ up
        INC             ; no instruction counts Y up
        LAC
        OUT 8
up:     LAE
        NDI 8
        RTZ
        DCC
        DCY
        RET

four:   OUT 8
        OUT 8
        OUT 8
        OUT 8
        RET

        ORG 01/000
turns:  DB 1, 5, 4, 6, 2, 10, 8, 9
