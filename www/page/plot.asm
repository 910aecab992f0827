; Plots a waveform, and touches only the columns that have changed.
; A table follows with four bytes for each of the 64 columns: the first row
; and the number of dots to dim, then the same for the dots to light.

        TSF
        LHI HI(table)
        LLI 0
        LBI 0           ; the column
column: LEI ZOF
        CAL stroke
        LEI ZON
        CAL stroke
        INB
        LAB
        CPI 64
        JFZ column
        TSN
        HLT

; Sends the word in E to each dot of the next span in the table.
stroke: LCM
        INL
        LDM
        INL
        IND
dot:    DCD
        RTZ
        LAB
        OUT 8           ; a word below 64 sets X
        LAC
        ORI 64
        OUT 8           ; and one from 64 to 127, Y
        LAE
        OUT 8
        INC
        JMP dot

        ORG 0x100
table:
