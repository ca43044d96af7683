// The reduction of a lattice basis by Lenstra, Lenstra and Lovasz.
#pragma once

#include "arithmetic/job.hpp"
#include "counter/forms.hpp"

namespace ehrhart::counter {

// Shortens the square block of the first rows. Floating point chooses the row operations, which
// are exact and unimodular, so rounding can cost quality but cannot change the lattice.
void reduce_basis(Forms& basis, Job& job);

}  // namespace ehrhart::counter
