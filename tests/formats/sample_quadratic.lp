\Problem name: fit
Minimize
 obj: - 3 x + 0 y - 3 z + [ 2 x ^2 + 2 x * y + 2 y ^2 + 4 z ^2 ] / 2 + 7
Subject To
 room: x + y + z <= 1.5
End
