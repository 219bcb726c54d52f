\Problem name: PLANT
Maximize
 profit: 3 x + 2 z - 5 open + 0 night
Subject To
 cap: x + z <= 10
 shut: open = 0 -> x + z <= 0
 least: open = 1 -> x - z >= 2
 quiet: night = 1 -> z = 1.5
Bounds
 x <= 8
Binaries
 open night
End
