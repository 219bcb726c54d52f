\ Scaling shrank an error, worth 0.007, to where it passed for rounding.
Maximize
 obj: x0 + x1 + 2000000 x2
Subject To
 r0: 4 x1 <= 58000065
 r1: - 4000 x0 - 4 x2 >= 12029
 r2: x1 + 2000000 x2 <= 16
Bounds
 x0 >= -5
 x1 free
 x2 free
End
