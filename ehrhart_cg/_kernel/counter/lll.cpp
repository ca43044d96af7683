#include "counter/lll.hpp"

#include <cmath>
#include <numeric>

namespace ehrhart::counter {
namespace {

double shifted(double x, int shift) { return shift ? std::ldexp(x, shift) : x; }

// An integer near x 2^shift.
Integer rounded(double x, int shift) {
    const double whole = shifted(x, shift);
    if (std::abs(whole) < 0x1p62) return int64_t(whole + std::copysign(0.5, whole));
    const int words = (std::ilogb(x) + shift - 30) / 32;
    Integer::Limbs power(words + 1);
    power.back() = 1;
    return Integer(false, power) * int64_t(shifted(x, shift - 32 * words));
}

}  // namespace

// Each row has its own exponent, so entries may have any size.
void reduce_basis(Forms& basis, Job& job) {
    const int d = basis.width;
    std::vector<double> images(d * d), orthogonal(d * d), norms(d);
    std::vector<int> shifts(d);
    const auto dot = [d](double* a, double* b) { return std::inner_product(a, a + d, b, 0.0); };
    int64_t steps = 64;  // far more than exact arithmetic would need
    for (const Integer& entry : basis.entries) steps += 4 * (64 + entry.excess_bits());

    for (int k = 0; k < d && steps > 0; --steps) {
        if (steps % 64 == 0) job.check();
        double *const image = &images[k * d], *const rest = &orthogonal[k * d];
        shifts[k] = 0;
        for (const Integer& entry : basis[k]) shifts[k] = std::max(shifts[k], entry.excess_bits());
        for (int i = 0; i < d; ++i) image[i] = basis[k][i].approximate(shifts[k]);
        const double noise = 0x1p-70 * dot(image, image);
        bool changed = false;
        for (int j = k - 1; j >= 0; --j) {
            const int gap = shifts[k] - shifts[j];
            const double mu = dot(image, &orthogonal[j * d]) / norms[j];
            if (!std::isfinite(mu)) return;
            if (std::abs(shifted(mu, gap)) < 0.51 || mu * mu * norms[j] < noise) continue;
            const Integer times = rounded(mu, gap);
            const double multiple = times.approximate(gap);
            for (int i = 0; i < d; ++i) {
                basis[k][i] = minor_over(basis[k][i], 1, times, basis[j][i], 1);
                image[i] -= multiple * images[j * d + i];
            }
            changed = true;
        }
        // A row that shrank a lot has lost its precision, and is read again.
        if (changed && (shifts[k] || dot(image, image) < 0x1p30 * noise)) continue;
        std::copy_n(image, d, rest);
        double along_last = 0;
        for (int j = 0; j < k; ++j) {
            const double mu = dot(rest, &orthogonal[j * d]) / norms[j];
            for (int i = 0; i < d; ++i) rest[i] -= mu * orthogonal[j * d + i];
            along_last = mu * mu * norms[j];
        }
        norms[k] = dot(rest, rest);
        if (k &&
            shifted(norms[k] + along_last, 2 * (shifts[k] - shifts[k - 1])) < 0.9 * norms[k - 1]) {
            std::ranges::swap_ranges(basis[k], basis[k - 1]);
            --k;
        } else {
            ++k;
        }
    }
}

}  // namespace ehrhart::counter
