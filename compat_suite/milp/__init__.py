"""Integer problems: the public set against HiGHS and CBC, and models written in PuLP."""
