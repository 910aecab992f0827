; Snake. Click the screen, then steer with the arrow keys, with
; W, A, S and D, or by pressing a side. Eat, and do not crash.
;
; The board cannot be read, so the game keeps a map of 32 by 32
; cells, a page for each row. A cell of the snake holds the key
; by which the head left it, and the tail follows those keys.

MAP     EQU 0x10        ; the page of row 0
WALL    EQU 1
FOOD    EQU 2
KEYS    EQU 4           ; ports: a key, with bit 7 set
TAKEN   EQU 10          ;   takes that key away
PRINTER EQU 11          ;   has nothing on it, so it prints

start:  INP KEYS        ; the screen is a keypad from here on, not a slate
        LEI 31          ; D is x and E is y throughout
row:    LDI 31
cell:   LCI ZNI
        LBI WALL
        LAD
        ADI 1
        NDI 30          ; zero in columns 0 and 31
        JTZ lay
        LAE
        ADI 1
        NDI 30
        JTZ lay
        LCI ZFI
        LBI 0
lay:    CAL locate
        LMB
        CAL paint
        DCD
        JFS cell
        DCE
        JFS row

        LHI HI(head)
        LLI LO(head)
        LMI 16          ; head
        INL
        LMI 16
        INL
        LMI 16          ; tail
        INL
        LMI 16
        INL
        LMI 0           ; key
        INL
        LMI 3           ; growth
        INL
        LMI 0           ; score
        LDI 16
        LEI 16
        CAL locate
        LMI WALL
        LCI ZNI
        CAL paint
        CAL feed
ready:  CAL steer       ; wait for the first key
        LLI LO(key)
        XRA
        ORM
        JTZ ready

turn:   LLI LO(score)   ; the pause shrinks with the score
        LAI 50
        SUM
        JFC long
        XRA
long:   ADI 30
        LEA
pause:  LDI 20
spin:   DCD
        JFZ spin
        DCE
        JFZ pause
        CAL steer

        LLI LO(key)     ; move the head
        LBM
        LLI LO(head)
        CAL fetch
        LMB
        CAL move
        LLI LO(head)
        CAL store
        CAL locate
        LAM
        LMI WALL
        ORA
        JTZ free
        CPI FOOD
        JFZ crash
        LHI HI(growth)
        LLI LO(growth)
        LAM
        ADI 3
        LMA
        INL
        LBM             ; score
        INB
        LMB
        CAL feed
        JMP follow
free:   LCI ZNI
        CAL paint

follow: LHI HI(growth)  ; move the tail, unless it is growing
        LLI LO(growth)
        LBM
        DCB
        JTS shrink
        LMB
        JMP turn
shrink: LLI LO(tail)
        CAL fetch
        LBM
        LMI 0
        LCB
        CAL wipe
        LBC
        CAL move
        LLI LO(tail)
        CAL store
        JMP turn

crash:  LHI HI(words)   ; print the score
        LLI LO(words)
say:    LAM
        OUT PRINTER
        INL
        CPI ' '
        JFZ say
        LLI LO(score)
        LAM
        LBI '0'-1
tens:   INB
        SUI 10
        JFC tens
        LCA
        LAB
        OUT PRINTER
        LAC
        ADI '0'+10
        OUT PRINTER
        LAI 10
        OUT PRINTER
        LEI 60          ; leave time to see what happened
linger: DCD
        JFZ linger
        DCE
        JFZ linger
drain:  INP KEYS
        ORA
        JFS start
        OUT TAKEN
        JMP drain

; Takes one key, if it is a turn. Every call stirs the seed.
steer:  CAL random
        INP KEYS
        SUI 0x80
        RTC
        OUT TAKEN
        LBA
        LCI 'S'         ; the way back from each key
        CPI 'W'
        JTZ known
        LCI 'W'
        CPI 'S'
        JTZ known
        LCI 'D'
        CPI 'A'
        JTZ known
        LCI 'A'
        CPI 'D'
        RFZ
known:  LLI LO(key)
        LAC
        CPM
        RTZ
        LAB
        CPM
        JTZ steer       ; a key that is held down repeats
        LMB
        RET

; Puts food on a free cell.
feed:   CAL random
        LDA
        CAL random
        LEA
seek:   IND
        LAD
        NDI 31
        LDA
        JFZ try
        INE
try:    LAE
        NDI 31
        LEA
        CAL locate
        XRA
        ORM
        JFZ seek
        LMI FOOD
        LCI ZNI
        JMP paint

; A is the seed's top five bits, after it has become 5 * seed + 1.
random: LHI HI(seed)
        LLI LO(seed)
        LAM
        ADA
        ADA
        ADM
        ADI 1
        LMA
        RRC
        RRC
        RRC
        RET

; Moves D and E one cell, as the key in B says.
move:   LAB
        CPI 'A'
        JFZ right
        DCD
right:  CPI 'D'
        JFZ up
        IND
up:     CPI 'W'
        JFZ down
        DCE
down:   CPI 'S'
        RFZ
        INE
        RET

store:  LHI HI(head)
        LMD
        INL
        LME
        RET

; Loads D and E from the pair at L, and goes on to their cell.
fetch:  LHI HI(head)
        LDM
        INL
        LEM
locate: LAE
        ADI MAP
        LHA
        LLD
        RET

; Dims the cell's four dots, and keeps C.
wipe:   LHC
        LCI ZFI
        CAL paint
        LCH
        RET

; Sends the word in C to each of the cell's four dots.
paint:  TSF
        LBI STY
        CAL half
        INB
        CAL half
        TSN
        RET
half:   LAD
        ADA
        OUT 8           ; STX
        LAE
        ADA
        ADB
        OUT 8           ; STY
        LAC
        OUT 8
        OUT 8
        RET

        ORG 02/000
head:   DB 0, 0
tail:   DB 0, 0
key:    DB 0
growth: DB 0
score:  DB 0
seed:   DB 77
words:  DB "SCORE "
