\ Probing narrows an integer to a binary after noting a bound of it, which then excludes nothing.
Minimize
 obj: 0 x0 + 2 x1 + 0 x2 + 0 x3 + 0 x4 + 0 x5 + 2 x6 + 2 x7
Subject To
 r0: x0 - 10 x3 - x4 <= 0
 r1: x2 + 10 x3 - x4 <= 10
 r2: 10 x5 + x6 >= 0
 r3: - x4 - 10 x5 + x6 >= -10
 r4: x2 + x7 >= 0
 r5: x4 <= 0
 r6: x0 - x1 + x6 <= 1
Bounds
 2 <= x0 <= 3
 -5 <= x1 <= 1
 -1 <= x2 <= 2
 0 <= x3 <= 1
 -inf <= x4 <= 100
 0 <= x5 <= 1
 x6 >= -100
 x7 >= -100
Generals
 x0
 x1
 x2
 x3
 x5
 x6
End
