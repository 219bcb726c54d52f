cimport dropin_lp.core.codes as codes
