\Problem name: SAMPLE
\ The model of sample.mps, in many of the spellings that the format allows.
Maximize
 PROFIT: 1.5 LOUP + 0 FIXED + 0 FREE - 3 PLAININT + 0 PLUSINT + 0 MINUS
   + 2 BINARY + 0 LIUI + 10
Subject To
 CAP: 5 <= 2. LOUP + PLAININT + 5 SEMI + 6 SEMIINT <= 8
 NEED: 3 >= -.5 LOUP + 4 PLUSINT >= 1
 UPWARD: 2 <= 1E+2 FIXED <= 7
 DOWNWARD: -3 <= 25e-2 FIXED <= 3
 EXACT: FREE + 3 LIUI = 4
 OPEN: - FREE + 7 MINUS <= 0 \ a remark
Bounds
 -1 <= LOUP <= 4
 FIXED = 2.5
 FREE free
 -inf <= MINUS
 2 <= LIUI <= 9
 SEMI <= 7
 SEMIINT <= 8
Binaries
 PLAININT
 BINARY
Generals
 PLUSINT LIUI SEMIINT
Semi-continuous
 SEMI SEMIINT
End
