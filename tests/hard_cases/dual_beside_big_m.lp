\ A wrong dual of 2e-11 passed for zero, and hid a cost of 2134.
Minimize
 obj: - 2134 x0 + 3 x1
Subject To
 r0: x1 = 1343
 r1: - 100000000000000 x0 + x1 <= 0
Bounds
 0 <= x0 <= 1
End
