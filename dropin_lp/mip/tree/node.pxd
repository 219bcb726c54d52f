# An open node of the tree. node.pyi describes the fields.
cdef struct Node:
    double bound
    double estimate
    double parent_objective
    double distance
    double weight
    long long number
    int path
    int ray_path
    int basis
    int branched
    bint has_ray
