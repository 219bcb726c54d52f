\ A violation within the tolerance was worth 12.
Minimize
 obj: - 1200008 x0 + 0 x1
Subject To
 r0: 400000 x0 <= -1599996
 r1: - x0 + 2000 x1 >= 4004
 r2: - 2 x1 >= -4
Bounds
 x0 free
 x1 >= -3
End
