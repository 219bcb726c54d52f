\ Noise along a level ray passed for a gain: "unbounded".
Minimize
 obj: 9 x0 - 11 x1 + 17 x2 - 500002 x3 + 0 x4
Subject To
 r0: 5 x0 - 4 x1 >= -1e30
 r1: - 2 x1 - x2 - x3 >= -11
 r2: - 3 x0 + 5 x3 - 5000000 x4 <= -20000002
 r3: - 2 x0 + x1 - 5 x2 <= 2991
 r4: 3 x0 - 4 x1 + 4 x2 - 500000 x3 >= -1500005
Bounds
 x0 free
 x1 free
 x2 free
 x3 free
 0 <= x4 <= 7
End
