\ The same, for the ray that the primal method finds.
Minimize
 obj: 900020 x0 - 6 x1 - 400015 x2 + 14 x3 + 7 x4 + 21 x5 - 17 x6
Subject To
 r0: - 3 x0 + 3 x1 - 400000 x2 + 3 x4 - x5 - 2 x6 >= 4021
 r1: 300000 x0 - 2 x1 + x4 - 5 x6 >= -900030
 r2: 5 x0 - 3 x1 - 3 x2 + 5 x3 - 3 x4 + 4 x5 >= -17
 r3: 4 x0 + 3 x1 + 5 x4 + 5 x5 >= -2
Bounds
 x0 >= -8
 x1 >= -3
 -5 <= x2 <= 0
 -4 <= x3 <= 2
 -inf <= x4 <= 2
 x5 >= -5
 x6 >= -1
End
