NAME          fit
ROWS
 N  obj
 L  room
COLUMNS
    x         obj       -3
    x         room      1
    y         room      1
    z         obj       -3
    z         room      1
RHS
    RHS       obj       -7
    RHS       room      1.5
QUADOBJ
    x         x         2
    x         y         1
    y         y         2
    z         z         4
ENDATA
