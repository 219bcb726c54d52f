\ A reduced cost of -9e-11 was worth 14.
Minimize
 obj: x0 + 0 x1 + 0 x2 - 2000000 x3 + 2 x4 - 50002 x5 - 600000 x6 + 2 x7 - 2 x8 - 399997 x9 - 3 x10
   + 6 x11 - 2.5
Subject To
 r0: - 3 x3 - 4 x11 >= -9
 r0_up: - 3 x3 - 4 x11 <= -6
 r1: - 2 x3 + 5 x6 - 3 x7 + 2 x10 <= 0
 r2: 5 x2 + 5 x6 + 2000000 x8 + 2 x11 <= 2000020
 r3: - 2000000 x3 - 50000 x5 - x7 + 2 x8 >= -4000001
 r3_up: - 2000000 x3 - 50000 x5 - x7 + 2 x8 <= -3999993
 r4: - 300000 x6 >= -2
 r4_up: - 300000 x6 <= 3
 r5: 1000 x3 >= 2000
 r6: - 2 x0 - 2 x7 + 4 x8 + 400000 x9 >= 12
 r6_up: - 2 x0 - 2 x7 + 4 x8 + 400000 x9 <= 19
 r7: - 5000 x6 <= 3
 r8: 3 x1 + 3 x4 - 4 x7 + 5 x9 >= -4
 r8_up: 3 x1 + 3 x4 - 4 x7 + 5 x9 <= -3
Bounds
 -inf <= x0 <= 1
 x1 >= -5
 x2 free
 -inf <= x3 <= 5
 x4 >= -8
 -4 <= x5 <= 0
 x6 free
 -7 <= x7 <= 3
 x8 free
 x9 >= -4
 -inf <= x10 <= 0
 x11 >= -5
\ dropin_lp: join "r0": "r0_up", "r3": "r3_up", "r4": "r4_up", "r6": "r6_up"
\ dropin_lp: join "r8": "r8_up"
End
