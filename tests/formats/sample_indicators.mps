NAME          PLANT
OBJSENSE
    MAX
ROWS
 N  profit
 L  cap
 L  shut
 G  least
 E  quiet
COLUMNS
    x         profit    3              cap       1
    x         shut      1              least     1
    z         profit    2              cap       1
    z         shut      1              least     -1
    z         quiet     1
    open      profit    -5
    night     profit    0
RHS
    RHS       cap       10             least     2
    RHS       quiet     1.5
BOUNDS
 UP BND       x         8
 BV BND       open
 BV BND       night
INDICATORS
 IF shut      open      0
 IF least     open      1
 IF quiet     night     1
ENDATA
