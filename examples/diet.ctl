* A LINPROG control file: dropin-lp solve diet.mps diet_limited.mps --control diet.ctl
SOLUTION
MAXITS 10000
EXEC
PICTURE
MSCALE = 3
EPSFEA 1.0E-8
EXEC
PEND
