cimport dropin_lp.common.codes as codes
