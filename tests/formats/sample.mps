* Every section, row type and bound type, in fixed format.
NAME          SAMPLE
OBJSENSE
    MAX
ROWS
 N  PROFIT
 L  CAP
 G  NEED
 N  SPARE
 E  UPWARD
 E  DOWNWARD
 E  EXACT
 L  OPEN
COLUMNS
    LOUP      PROFIT             1.5   CAP                 2.
    LOUP      SPARE               9.   NEED               -.5
    FIXED     UPWARD            1E+2   DOWNWARD         25e-2
    FREE      EXACT               +1   OPEN                -1
    MARKER    'MARKER'                 'INTORG'
    PLAININT  PROFIT              -3   CAP                  1
    PLUSINT   NEED                 4
    MARKER    'MARKER'                 'INTEND'
    MINUS     OPEN                 7
    BINARY    PROFIT               2
    LIUI      EXACT                3
    SEMI      CAP                  5
    SEMIINT   CAP                  6
RHS
    RHS       PROFIT             -10   CAP                  8
    RHS       NEED                 1   UPWARD               2
    RHS       DOWNWARD             3   EXACT                4
RANGES
    RNG       CAP                 -3   NEED                -2
    RNG       UPWARD               5   DOWNWARD            -6
BOUNDS
 LO BND       LOUP                -1
 UP BND       LOUP                 4
 FX BND       FIXED              2.5
 FR BND       FREE
 PL BND       PLUSINT
 MI BND       MINUS
 BV BND       BINARY
 LI BND       LIUI                 2
 UI BND       LIUI                 9
 SC BND       SEMI                 7
 SI BND       SEMIINT              8
ENDATA
