; Dims all 4096 dots, then shows the empty raster.

        TSF             ; alone, a board instruction is LAI and OUT 8
        LBI 16
        LCI 0           ; 16 times 256
        LAI ZFI
next:   OUT 8
        DCC
        JFZ next
        DCB
        JFZ next
        TSN
        HLT
