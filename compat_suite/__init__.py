"""Cross-checks and benchmarks against HiGHS. docs/compat_suite.md is the manual."""
