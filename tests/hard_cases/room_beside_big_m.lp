\ A rounded point missed a row by 1e-6, which its M of 1e4 excused, and so beat the optimum.
Minimize
 obj: x0 + 3 x1 + 2 x2 + 5 x3 - 3 x4 - 4 x5 + 3 x6 + 2 x7 + 0 x8 - 2 x9
Subject To
 r0: - x0 + x2 <= 0
 r1: - x1 + x2 <= 0
 r2: x0 - x2 - 1000 x6 <= 0
 r3: x1 - x2 + 1000 x6 <= 1000
 r4: - x2 + x3 <= 0
 r5: - x1 + x3 <= 0
 r6: x2 - x3 - 100000 x7 <= 0
 r7: x1 - x3 + 100000 x7 <= 100000
 r8: x3 - x4 <= 0
 r9: x2 - x4 <= 0
 r10: - x3 + x4 - 10000 x8 <= 0
 r11: - x2 + x4 + 10000 x8 <= 10000
 r12: - x3 + x5 <= 0
 r13: - x0 + x5 <= 0
 r14: x3 - x5 - 10000 x9 <= 0
 r15: x0 - x5 + 10000 x9 <= 10000
Bounds
 -4 <= x0 <= -2
 1 <= x1 <= 5
 -100 <= x2 <= 100
 -100 <= x3 <= 100
 -100 <= x4 <= 100
 -100 <= x5 <= 100
 0 <= x6 <= 1
 0 <= x7 <= 1
 0 <= x8 <= 1
 0 <= x9 <= 1
Generals
 x2
 x3
 x5
 x6
 x7
 x8
 x9
End
