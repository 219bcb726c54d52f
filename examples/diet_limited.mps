* The diet problem of diet.mps, with at most 120 g of carbohydrate and 200 g of poultry.
NAME          DIETMODI
ROWS
 N  COST
 G  PROTEIN
 G  ENERGY
 G  CALCIUM
 G  IRON
 G  VITAMINA
COLUMNS
    POULTRY   COST              0.40   PROTEIN           0.20
    POULTRY   CALCIUM           0.08   IRON             0.014
    POULTRY   VITAMINA          0.80
    SPINACH   COST              0.15   PROTEIN           0.03
    SPINACH   ENERGY            0.03   CALCIUM           0.83
    SPINACH   IRON              0.02   VITAMINA            73
    POTATOES  COST              0.10   PROTEIN           0.02
    POTATOES  ENERGY            0.18   CALCIUM           0.07
    POTATOES  IRON             0.006
RHS
    DEMANDS   PROTEIN           65.0   ENERGY            90.0
    DEMANDS   CALCIUM          200.0   IRON              10.0
    DEMANDS   VITAMINA        5000.0
RANGES
    RANGE1    ENERGY            30.0
BOUNDS
 UP LIMIT     POULTRY            200
ENDATA
