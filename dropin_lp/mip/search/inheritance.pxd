from dropin_lp.core.codes cimport *
from dropin_lp.core.problem cimport Problem
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.points.column_map cimport ColumnMap
from dropin_lp.mip.propagation.domain cimport Domain
from dropin_lp.mip.propagation.knowledge cimport Knowledge, LOG_GLUE, LOG_HEADER, LOG_LENGTH, NO_AUTHOR
from dropin_lp.mip.search.node_loop cimport NodeLoop


cdef int _inherit_lp(NodeLoop heir, NodeLoop ancestor, ColumnMap columns, Arena arena) except -1
cdef int _inherit_clauses(Knowledge knowledge, Knowledge old, ColumnMap columns, Arena arena) except -1 nogil
cdef int _translate(Ints head, Ints literals, Problem old, Domain bounds, ColumnMap columns) noexcept nogil
