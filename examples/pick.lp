\ Choose at most two of three projects.
Maximize
 value: 5 a + 4 b + 3 c
Subject To
 two: a + b + c <= 2
Binaries
 a b c
End
