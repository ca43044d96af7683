#include "counter/lll.hpp"

#include <cmath>
#include <numeric>

namespace ehrhart::counter {
namespace {

constexpr double lovasz_constant = 0.9;
constexpr double reduced_coefficient = 0.51;  // 1/2, with room for rounding
constexpr double relative_noise = 0x1p-70;    // of a squared length; less may be a rounding error
constexpr double least_signal = 0x1p30;       // times the noise, for a row to stay trustworthy
constexpr int steps_between_checks = 64;

double shifted(double x, int shift) { return shift ? std::ldexp(x, shift) : x; }

// An integer near x 2^shift.
Integer rounded(double x, int shift) {
    const double whole = shifted(x, shift);
    if (std::abs(whole) < 0x1p62) return int64_t(whole + std::copysign(0.5, whole));
    // Keep 30 to 62 leading bits, and fill up with zero limbs.
    const int words = (std::ilogb(x) + shift - 30) / 32;
    Integer::Limbs power(words + 1);
    power.back() = 1;
    return Integer(false, power) * int64_t(shifted(x, shift - 32 * words));
}

// Far more steps than exact arithmetic would need: four for each bit of the entries.
int64_t step_limit(const Forms& basis) {
    int64_t steps = 64;
    for (const Integer& entry : basis.entries) steps += 4 * (64 + entry.excess_bits());
    return steps;
}

}  // namespace

// Each row has its own exponent, so entries may have any size.
void reduce_basis(Forms& basis, Job& job) {
    const int d = basis.width;
    std::vector<int> shifts(d);
    std::vector<double> images(d * d);      // row k over 2^shifts[k]
    std::vector<double> orthogonal(d * d);  // the images after Gram and Schmidt's process
    std::vector<double> norms(d);           // the squared lengths of those
    const auto dot = [d](double* a, double* b) { return std::inner_product(a, a + d, b, 0.0); };

    int k = 0;  // the rows before it are reduced
    for (int64_t steps = step_limit(basis); steps > 0 && k < d; --steps) {
        if (steps % steps_between_checks == 0) job.check();
        double* const image = &images[k * d];
        double* const rest = &orthogonal[k * d];
        shifts[k] = 0;
        for (const Integer& entry : basis[k]) shifts[k] = std::max(shifts[k], entry.excess_bits());
        for (int i = 0; i < d; ++i) image[i] = basis[k][i].approximate(shifts[k]);
        const double noise = relative_noise * dot(image, image);
        bool changed = false;
        for (int j = k - 1; j >= 0; --j) {
            const int gap = shifts[k] - shifts[j];
            const double mu = dot(image, &orthogonal[j * d]) / norms[j];
            if (!std::isfinite(mu)) return;
            if (std::abs(shifted(mu, gap)) < reduced_coefficient) continue;
            if (mu * mu * norms[j] < noise) continue;
            const Integer times = rounded(mu, gap);
            const double multiple = times.approximate(gap);
            for (int i = 0; i < d; ++i) {
                basis[k][i] = minor_over(basis[k][i], 1, times, basis[j][i], 1);
                image[i] -= multiple * images[j * d + i];
            }
            changed = true;
        }
        // A row that shrank a lot has lost its precision, and is read again.
        if (changed && (shifts[k] || dot(image, image) < least_signal * noise)) continue;
        std::copy_n(image, d, rest);
        double along_last = 0;
        for (int j = 0; j < k; ++j) {
            const double mu = dot(rest, &orthogonal[j * d]) / norms[j];
            for (int i = 0; i < d; ++i) rest[i] -= mu * orthogonal[j * d + i];
            along_last = mu * mu * norms[j];
        }
        norms[k] = dot(rest, rest);
        const double norm_if_swapped =
            k == 0 ? 0 : shifted(norms[k] + along_last, 2 * (shifts[k] - shifts[k - 1]));
        if (k > 0 && norm_if_swapped < lovasz_constant * norms[k - 1]) {
            std::ranges::swap_ranges(basis[k], basis[k - 1]);
            --k;
        } else {
            ++k;
        }
    }
}

}  // namespace ehrhart::counter
